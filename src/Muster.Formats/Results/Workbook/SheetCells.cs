using System.Text;
using System.Xml;
using ClosedXML.Excel;

namespace Muster.Formats.Results.Workbook;

/// <summary>How values and headings look in a result workbook.</summary>
internal static class SheetCells
{
    private const int LongestText = 32_000;

    /// <summary>Stores a real number or date, or else text that a spreadsheet never reads as a formula.</summary>
    public static void Put(this IXLCell cell, object? value) => cell.Value = value switch
    {
        null or false or "" => Blank.Value,
        true => "yes",
        decimal number => (double)number,
        DateOnly { Year: >= 1900 } date => date.ToDateTime(TimeOnly.MinValue),
        TimeOnly time => time.ToTimeSpan(),
        _ => Storable(ValueText.Exact(value)),
    };

    public static string NumberFormat(ValueKind kind) => kind switch
    {
        ValueKind.Money => "#,##0.00",
        ValueKind.Percent => "0.0%",
        ValueKind.Date => "yyyy-mm-dd",
        ValueKind.Time => "hh:mm",
        ValueKind.Text => "@",
        _ => "General",
    };

    public static void MakeHeading(this IXLRange range)
    {
        range.Style.Font.Bold = true;
        range.Style.Font.FontColor = XLColor.White;
        range.Style.Fill.BackgroundColor = XLColor.FromArgb(0x24, 0x3B, 0x53);
    }

    /// <summary>A column width from the number of characters, as measuring the text would need fonts.</summary>
    public static double Width(IEnumerable<string?> texts) =>
        Math.Clamp(texts.Select(text => text?.Length ?? 0).DefaultIfEmpty().Max() + 3, 8, 60);

    public static void PrintOnePageWide(this IXLWorksheet sheet)
    {
        sheet.PageSetup.PageOrientation = XLPageOrientation.Landscape;
        sheet.PageSetup.FitToPages(1, 0);
    }

    private static string Storable(string text)
    {
        var storable = new StringBuilder();

        // ClosedXML takes a leading apostrophe as the mark for text, and drops it.
        storable.Append(text.StartsWith('\'') ? "'" : "");
        foreach (var rune in text.EnumerateRunes().TakeWhile(_ => storable.Length < LongestText))
        {
            storable.Append(!rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : "\uFFFD");
        }

        return storable.ToString();
    }
}
