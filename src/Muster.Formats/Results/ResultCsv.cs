using Muster.Formats.Tables;

namespace Muster.Formats.Results;

/// <summary>Writes the main table of a result as CSV.</summary>
internal static class ResultCsv
{
    public static void Write(ResultDocument document, Stream stream)
    {
        var table = document.TablesFor(Outlets.Csv).First();
        var header = table.Columns.Select(column => Cell.Of(column.Name));
        var rows = Enumerable.Range(0, table.RowCount).Select(row => table.Columns.Select(column => CellOf(column.ValueAt(row))));
        CsvWriter.Write(stream, rows.Prepend(header));
    }

    private static Cell CellOf(object? value) => value is decimal number ? Cell.Of(number) : Cell.Of(ValueText.Exact(value));
}
