namespace Muster.Formats.Tables;

/// <summary>Finds the rows below a header that are not data: totals, and notes under the table.</summary>
internal static class Trimmings
{
    private static readonly string[] TotalWords =
        ["total", "totals", "grandtotal", "subtotal", "sum", "summe", "gesamt", "gesamtsumme", "totaal", "totale", "合计", "总计", "合計", "итого"];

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
        var sectionStart = 0;
        for (var at = 0; at < end; at++)
        {
            if (kept.Count > 0 && IsTotal(body[at], kept, sectionStart, isLast: at == end - 1))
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
        var isMarked = text is ['#' or '*', ' ', ..] || Names.Key(text.Split(':')[0]) is "note" or "notes" or "source" && text.Contains(':');
        var isApart = row.Number > above.Number + 1 && text.Count(letter => letter == ' ') >= 3;
        return header.Cells.Length > 1 && row.Cells.Count(cell => !cell.IsBlank) == 1 && !row[0].IsBlank && (isMarked || isApart);
    }

    /// <summary>A task may be called Total, so the label alone counts only in a last row that holds nothing but figures.</summary>
    private static bool IsTotal(SheetRow row, List<SheetRow> above, int sectionStart, bool isLast)
    {
        var label = FirstText(row);
        var isLabelled = IsTotalLabel(label);
        var mayBeLabelled = label.StartsWith("total ", StringComparison.OrdinalIgnoreCase)
            || label.EndsWith(" total", StringComparison.OrdinalIgnoreCase)
            || label.StartsWith("subtotal", StringComparison.OrdinalIgnoreCase);
        var isUnlabelled = isLast && row[0].IsBlank && !above[^1][0].IsBlank && Figure(Cell.Of(label)) is not null;
        if (!isLabelled && !mayBeLabelled && !isUnlabelled)
        {
            return false;
        }

        var filled = Enumerable.Range(0, row.Cells.Length).Where(at => !row[at].IsBlank).Skip(isUnlabelled ? 0 : 1).ToList();
        if (!filled.TrueForAll(at => Figure(row[at]) is not null || row[at].Kind == CellKind.Error || row[at].Text is ['=', ..]))
        {
            return false;
        }

        return (isLabelled && isLast && Names.Key(label) != "sum")
            || filled.Exists(at => IsSum(row, at, above.Skip(sectionStart)) || (isLast && IsSum(row, at, above)));
    }

    private static bool IsSum(SheetRow row, int column, IEnumerable<SheetRow> above) =>
        Figure(row[column]) is { } total and not 0 && above.Sum(other => Figure(other[column]) ?? 0) == total;

    private static decimal? Figure(Cell cell) => NumberText.Guess(NumberText.WithoutUnit(cell.Text), DecimalMark.Point);
}
