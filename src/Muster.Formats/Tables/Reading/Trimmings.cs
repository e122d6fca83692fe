namespace Muster.Formats.Tables;

/// <summary>Finds the rows below a header that are not data: totals, and notes under the table.</summary>
internal static class Trimmings
{
    private const int MostSubtotals = 200;

    private static readonly string[] TotalWords =
        [
            "total", "totals", "grandtotal", "subtotal", "sum", "summe", "gesamt", "gesamtsumme", "totaal", "totale", "合计", "总计",
            "合計", "итого",
        ];

    public static bool IsTotalLabel(string text) => text.Length < 20 && TotalWords.Contains(Names.Key(text));

    public static List<SheetRow> Remove(FoundTable table, SheetRow header, List<SheetRow> body, MessageLog log)
    {
        if (table.Sheet.IsPlain)
        {
            return body;
        }

        var end = body.Count;
        while (end > 1 && IsNote(body[end - 1], body[end - 2], header))
        {
            end--;
            log.Warn(table.Locate(body[end].Number), FirstText(body[end]), "This row is taken for a note, and is not read.");
        }

        var kept = new List<SheetRow>(end);
        var (sectionStart, examined) = (0, 0);
        for (var at = 0; at < end; at++)
        {
            var isLast = at == end - 1;
            if (kept.Count > 0 && Figures(body[at], isLast && LacksItsKey(table, body[at])) is { } figures
                && (isLast || examined++ < MostSubtotals)
                && IsTotal(table, body[at], figures, kept, sectionStart, isLast))
            {
                log.Warn(table.Locate(body[at].Number), FirstText(body[at]), "This row is taken for a total, and is not read.");
                sectionStart = kept.Count;
            }
            else
            {
                kept.Add(body[at]);
            }
        }

        return kept;
    }

    private static string FirstText(SheetRow row) => row.Cells.First(cell => !cell.IsBlank).Text.Trim();

    /// <summary>A lone sentence at the foot of a wider table, set off by a blank row or marked as a note.</summary>
    private static bool IsNote(SheetRow row, SheetRow above, SheetRow header)
    {
        var text = FirstText(row);
        var isMarked = text is ['#' or '*', ' ', ..]
            || Names.Key(text.Split(':')[0]) is "note" or "notes" or "source" && text.Contains(':');
        var isApart = row.Number > above.Number + 1 && text.Count(letter => letter == ' ') >= 3;
        return header.Cells.Length > 1 && row.Cells.Count(cell => !cell.IsBlank) == 1 && !row[0].IsBlank && (isMarked || isApart);
    }

    /// <summary>The columns of the figures in a row that has the looks of a total; null for any other row.</summary>
    private static List<int>? Figures(SheetRow row, bool needsNoLabel)
    {
        var label = FirstText(row);
        var isLabelled = IsTotalLabel(label)
            || label.StartsWith("total ", StringComparison.OrdinalIgnoreCase)
            || label.EndsWith(" total", StringComparison.OrdinalIgnoreCase)
            || label.StartsWith("subtotal", StringComparison.OrdinalIgnoreCase);
        if (!isLabelled && !needsNoLabel)
        {
            return null;
        }

        var filled = Enumerable.Range(0, row.Cells.Length).Where(at => !row[at].IsBlank).Skip(isLabelled ? 1 : 0).ToList();
        var areFigures =
            filled.TrueForAll(at => Figure(row[at]) is not null || row[at].Kind == CellKind.Error || row[at].Text is ['=', ..]);
        return areFigures ? filled : null;
    }

    /// <summary>
    /// A task may be called Total, so the figures must add up, unless it is the last row and refers to no other.
    /// </summary>
    private static bool IsTotal(
        FoundTable table, SheetRow row, List<int> figures, List<SheetRow> above, int sectionStart, bool isLast)
    {
        var isPlainLabel = IsTotalLabel(FirstText(row));
        var refersToOthers = table.Header is { } header && table.Declaration.Columns.Any(column =>
            column.Type.Shape is CellShape.List or CellShape.Id && figures.Contains(header.PositionOf(column)));
        if (isPlainLabel && isLast && !refersToOthers && Names.Key(FirstText(row)) != "sum")
        {
            return true;
        }

        var section = above.Skip(sectionStart).ToList();
        return figures.Exists(at => ((isPlainLabel || section.Count > 1) && IsSum(row, at, section)) || (
            isLast && above.Count > 1 && IsSum(row, at, above)));
    }

    /// <summary>Only a row that could not be data is taken for a total without a label.</summary>
    private static bool LacksItsKey(FoundTable table, SheetRow row)
    {
        if (table.Header is not { } header)
        {
            return row[0].IsBlank && table.Sheet.Rows is [.., var above, _] && !above[0].IsBlank;
        }

        var keys = table.Declaration.Columns
            .Where(column => column.Required ? column.Type.Shape == CellShape.Id : column.Name is "id" or "name" or "wbs")
            .ToList();
        return keys.Count > 0 && keys.TrueForAll(key => row[header.PositionOf(key)].IsBlank);
    }

    private static bool IsSum(SheetRow row, int column, IEnumerable<SheetRow> above) =>
        Figure(row[column]) is { } total and not 0 && above.Sum(other => Figure(other[column]) ?? 0) == total;

    private static decimal? Figure(Cell cell) => NumberText.Guess(NumberText.WithoutUnit(cell.Text), DecimalMark.Point);
}
