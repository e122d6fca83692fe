using Muster.Formats.Tables;

namespace Muster.Formats.Tests.Tables;

internal static class SheetEdits
{
    /// <summary>The sheet with one cell changed, adding the row or column if it is not there yet.</summary>
    public static Sheet WithCell(this Sheet sheet, int rowNumber, int column, Cell cell)
    {
        var row = sheet.Rows.FirstOrDefault(row => row.Number == rowNumber) ?? new SheetRow(rowNumber, []);
        var cells = Enumerable.Range(0, Math.Max(row.Cells.Length, column + 1)).Select(at => at == column ? cell : row[at]);
        var others = sheet.Rows.Where(other => other.Number != rowNumber);
        return sheet with { Rows = [.. others.Append(row with { Cells = [.. cells] }).OrderBy(other => other.Number)] };
    }
}
