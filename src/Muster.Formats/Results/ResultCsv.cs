using System.Buffers;
using System.Globalization;
using System.Text;

namespace Muster.Formats.Results;

/// <summary>Writes the main table of a result as CSV.</summary>
internal static class ResultCsv
{
    // Semicolons and tabs are quoted too, since a spreadsheet in another locale splits at them.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public static void Write(ResultDocument document, Stream stream)
    {
        var table = document.TablesFor(Outlets.Csv).First();
        var text = new StringBuilder();
        AppendRow(text, table.Columns.Select(column => column.Name));
        for (var row = 0; row < table.RowCount; row++)
        {
            AppendRow(text, table.Columns.Select(column => Cell(column.ValueAt(row))));
        }

        // Excel reads UTF-8 only after a byte-order mark, which other programs trip over; plain ASCII needs none.
        var content = text.ToString();
        using var writer = new StreamWriter(stream, new UTF8Encoding(!Ascii.IsValid(content)), leaveOpen: true);
        writer.Write(content);
    }

    private static void AppendRow(StringBuilder text, IEnumerable<string> cells) =>
        text.AppendJoin(',', cells.Select(Quoted)).Append("\r\n");

    private static string Cell(object? value) => value is string text && LooksLikeFormula(text) ? "'" + text : ValueText.Exact(value);

    private static bool LooksLikeFormula(string text) =>
        text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..]
        && !decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    private static string Quoted(string cell) =>
        cell.AsSpan().ContainsAny(NeedQuotes) ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
}
