namespace Muster.Formats.Tables;

/// <summary>Counts a file's rows and cells as they are read, and stops at the limits before memory runs short.</summary>
internal sealed class CellBudget
{
    private int rows;
    private long cells;

    public SheetRow Count(SheetRow row, InputLocation sheet)
    {
        rows++;
        cells += row.Cells.Length;
        var (limit, things) =
            rows > Limits.Rows ? (Limits.Rows, "rows")
            : cells > Limits.Cells ? (Limits.Cells, "cells")
            : row.Cells.Length > Limits.Columns && row.Cells[Limits.Columns..].Any(IsFilled) ? (Limits.Columns, "columns")
            : row.Cells.Any(cell => cell.Text.Length > Limits.CellLength) ? (Limits.CellLength, "characters in one cell")
            : (0, null);
        return things is null ? row : throw Limits.Exceeded(sheet with { Row = row.Number }, limit, things);
    }

    private static bool IsFilled(Cell cell) => !cell.IsBlank;
}
