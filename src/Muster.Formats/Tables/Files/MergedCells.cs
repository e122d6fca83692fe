using ExcelDataReader;

namespace Muster.Formats.Tables;

/// <summary>
/// Gives each row of a merged range the range's value. Across columns the value stays in the first,
/// since such a range is a title or a wide cell and says nothing of the other columns.
/// </summary>
internal sealed class MergedCells(IEnumerable<CellRange> ranges)
{
    private readonly ILookup<int, CellRange> starting =
        ranges.Where(range => range.ToRow > range.FromRow).ToLookup(range => range.FromRow + 1);
    private readonly Dictionary<int, (int LastRow, Cell Cell)> open = [];

    /// <summary>Call it for each row in turn.</summary>
    public void Fill(int rowNumber, Cell[] cells)
    {
        // A row that is only the lower part of tall cells is no row of its own.
        if (open.Count > 0 && Array.Exists(cells, cell => !cell.IsBlank))
        {
            foreach (var (column, range) in open.Where(pair => pair.Value.LastRow >= rowNumber))
            {
                cells[column] = range.Cell;
            }
        }

        foreach (var range in starting[rowNumber].Where(range => range.FromColumn >= 0 && range.FromColumn < cells.Length))
        {
            open[range.FromColumn] = (range.ToRow + 1, cells[range.FromColumn]);
        }
    }
}
