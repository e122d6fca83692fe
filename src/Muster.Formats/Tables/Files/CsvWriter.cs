using System.Globalization;
using System.Text;

namespace Muster.Formats.Tables;

/// <summary>Writes CSV that a spreadsheet program opens without running anything, and that reads back the same.</summary>
internal static class CsvWriter
{
    /// <summary>Writes UTF-8, with the byte-order mark that Excel needs if there is more than ASCII.</summary>
    public static void Write(Stream stream, IEnumerable<IEnumerable<Cell>> rows, char separator = ',')
    {
        var text = new StringBuilder();
        foreach (var row in rows)
        {
            text.AppendJoin(separator, row.Select(cell => Quote(Guard(cell), separator))).Append('\n');
        }

        var bytes = Encoding.UTF8.GetBytes(text.ToString());
        stream.Write(Ascii.IsValid(bytes) ? [] : Encoding.UTF8.Preamble);
        stream.Write(bytes);
    }

    /// <summary>Apostrophes are passed over, so that text which starts with one of its own comes back with it.</summary>
    public static bool LooksLikeFormula(string text) =>
        text.AsSpan().TrimStart("' ") is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];

    private static string Guard(Cell cell) =>
        cell.Kind != CellKind.Number && LooksLikeFormula(cell.Text)
        && !decimal.TryParse(cell.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out _)
            ? "'" + cell.Text
            : cell.Text;

    // A semicolon or tab is quoted too, for spreadsheet programs that split at those.
    private static string Quote(string text, char separator) =>
        text.AsSpan().ContainsAny("\"\r\n\t;") || text.Contains(separator, StringComparison.Ordinal)
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
}
