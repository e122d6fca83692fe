using System.Globalization;
using System.Text;
using ExcelDataReader;
using Muster.Solving;

namespace Muster.Formats.Tables;

/// <summary>Reads the sheets of an xlsx or xls workbook.</summary>
internal static class WorkbookReader
{
    public static ImmutableArray<Sheet> Read(byte[] bytes, string path)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            var formulas = bytes is [(byte)'P', (byte)'K', ..] ? WorkbookPackage.Inspect(bytes, path) : [];
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            if (reader.ResultsCount > Limits.Sheets)
            {
                throw Limits.Exceeded(new InputLocation(path), Limits.Sheets, "sheets");
            }

            var budget = new CellBudget();
            var sheets = ImmutableArray.CreateBuilder<Sheet>();
            do
            {
                sheets.Add(ReadSheet(reader, new InputLocation(path, reader.Name ?? ""), formulas, budget));
            }
            while (reader.NextResult());
            return sheets.ToImmutable();
        }
        catch (Exception fault) when (fault is not (InputException or OutOfMemoryException))
        {
            // The library has no one exception for a damaged file.
            var message = fault is ExcelDataReader.Exceptions.InvalidPasswordException
                ? "The workbook has a password. Save a copy without one."
                : "This is not an Excel workbook, or it is damaged. Open it in a spreadsheet program and save it as xlsx.";
            throw new InputException(new InputLocation(path), null, message);
        }
    }

    private static Sheet ReadSheet(
        IExcelDataReader reader, InputLocation sheet, Dictionary<(string, int, int), string> formulas, CellBudget budget)
    {
        var rows = new List<SheetRow>();
        var merged = new MergedCells(reader.MergeCells ?? []);
        var cells = new Cell[Math.Min(reader.FieldCount, Limits.Columns * 4)];
        long visited = 0;
        for (var number = 1; reader.Read(); number++)
        {
            if ((visited += cells.Length) > Limits.Cells * 10L)
            {
                throw Limits.Exceeded(sheet, Limits.Cells * 10L, "cells, empty ones included, between its first and its last");
            }

            for (var at = 0; at < cells.Length; at++)
            {
                var unsaved = formulas.Count > 0 ? formulas.GetValueOrDefault((sheet.Sheet!, number, at)) : null;
                cells[at] = unsaved is null ? ToCell(reader, at) : new Cell(unsaved, CellKind.Error);
            }

            merged.Fill(number, cells);
            var width = Array.FindLastIndex(cells, cell => !cell.IsBlank) + 1;
            if (width > 0)
            {
                rows.Add(budget.Count(new SheetRow(number, [.. cells.AsSpan(0, width)]), sheet));
            }
        }

        return new Sheet(sheet.Sheet!, [.. rows]);
    }

    private static Cell ToCell(IExcelDataReader reader, int at) => reader.GetValue(at) switch
    {
        null => Cell.Blank,
        string text => Cell.Of(text),
        bool flag => Cell.Of(flag ? "yes" : "no"),

        // A time without a date is counted from the last days of 1899.
        DateTime { Year: < 1900 } time => Hours(time.TimeOfDay),
        DateTime clock => ToCell(clock.AddMilliseconds(500)),
        TimeSpan span => Hours(span),
        var number => ToCell(Convert.ToDouble(number, CultureInfo.InvariantCulture), reader.GetNumberFormatString(at) ?? ""),
    };

    private static Cell ToCell(DateTime clock) =>
        clock.TimeOfDay.TotalSeconds < 1 ? Cell.Of(DateOnly.FromDateTime(clock)) : Cell.Of(clock);

    private static Cell Hours(TimeSpan span) =>
        Cell.Of(string.Create(
            CultureInfo.InvariantCulture,
            $"{(long)Math.Round(span.TotalMinutes) / 60}:{(long)Math.Round(span.TotalMinutes) % 60:00}"));

    /// <summary>
    /// A spreadsheet shows 15 digits, and what lies beyond them is noise. A percent sign in quotes is only a label.
    /// </summary>
    private static Cell ToCell(double number, string format)
    {
        var isPercent = format.Contains('%', StringComparison.Ordinal);
        var scale = isPercent && !format.Contains("\"%", StringComparison.Ordinal)
            && !format.Contains("\\%", StringComparison.Ordinal) ? 100 : 1;
        var digits = Math.Abs(number) < 1e20
            ? Numbers.Digits((decimal)number * scale)
            : number.ToString("R", CultureInfo.InvariantCulture);
        return new Cell(isPercent ? digits + "%" : digits, CellKind.Number);
    }
}
