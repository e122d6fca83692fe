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
        Require(rows <= Limits.Rows, Limits.Rows, "rows");
        Require(cells <= Limits.Cells, Limits.Cells, "cells");
        Require(row.Cells.Skip(Limits.Columns).All(cell => cell.IsBlank), Limits.Columns, "columns");
        Require(row.Cells.All(cell => cell.Text.Length <= Limits.CellLength), Limits.CellLength, "characters in one cell");
        return row;

        void Require(bool isWithin, int limit, string things)
        {
            if (!isWithin)
            {
                throw Limits.Exceeded(sheet with { Row = row.Number }, limit, things);
            }
        }
    }
}
