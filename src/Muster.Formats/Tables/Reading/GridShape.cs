namespace Muster.Formats.Tables;

/// <summary>Reads a table that is kept as a grid, such as people down the side and skills across the top.</summary>
internal static class GridShape
{
    /// <summary>False when the sheet is not a grid.</summary>
    public static bool TryRead(FoundTable table, Header header, TableReader reader)
    {
        if (table.Declaration.Grid is not { } grid || IsList(header, grid, reader))
        {
            return false;
        }

        var rows = table.Sheet.Rows.Where(row => !row.IsBlank).ToList();
        var top = FindTop(rows, header, grid, reader);
        if (top < 0 || top == rows.Count - 1)
        {
            return false;
        }

        var named = top == rows.IndexOf(header.Row) ? Math.Max(header.PositionOf(grid.Down), header.PositionOf(grid.Across)) : -1;
        var side = named >= 0 ? named : rows.Skip(top + 1).Min(row => row.Cells.TakeWhile(cell => cell.IsBlank).Count());
        var body = Trimmings.Remove(table, rows[top], rows[(top + 1)..], reader.Log);
        var headings = Enumerable.Range(side + 1, Math.Max(0, rows[top].Cells.Length - side - 1))
            .Where(at => IsGridHeading(table, rows[top], at, reader.Log))
            .ToList();
        var turned = named >= 0
            ? named == header.PositionOf(grid.Across)
            : Known(grid.Down, rows[top].Cells, reader) + Known(grid.Across, body.Select(row => row[side]), reader)
                > Known(grid.Across, rows[top].Cells, reader) + Known(grid.Down, body.Select(row => row[side]), reader);
        Unfold(table, turned ? new GridLayout(grid.Across, grid.Down, grid.Value) : grid, rows[top], side, headings, body);
        return true;
    }

    /// <summary>A list names both of the grid's edges, or one of them and a column of figures.</summary>
    private static bool IsList(Header header, GridLayout grid, TableReader reader) =>
        (header.PositionOf(grid.Down) >= 0 && header.PositionOf(grid.Across) >= 0)
        || (header.Matches >= 2
            && Known(grid.Down, header.Row.Cells, reader) + Known(grid.Across, header.Row.Cells, reader) == 0);

    private static int FindTop(List<SheetRow> rows, Header header, GridLayout grid, TableReader reader)
    {
        if (header.Row.Cells.Count(cell => !cell.IsBlank) > 1
            && Math.Max(header.PositionOf(grid.Down), header.PositionOf(grid.Across)) >= 0)
        {
            return rows.IndexOf(header.Row);
        }

        // With nothing in the corner, the top is the first row that is as wide as the grid and has more than a title.
        var width = rows.Select(Width).DefaultIfEmpty().Max();
        var top = rows.FindIndex(row =>
            Width(row) >= Math.Min(width, 3) && row.Cells.Skip(1).Distinct().Count(cell => !cell.IsBlank) > (width > 2 ? 1 : 0));
        var cells = rows.Skip(top).SelectMany(row => row.Cells);
        var hasIds = new[] { grid.Down, grid.Across }.Any(column => Known(column, cells, reader) > 0);
        return hasIds || (top >= 0 && rows[top][0].IsBlank) ? top : -1;
    }

    private static int Width(SheetRow row) => row.Cells.Length - row.Cells.Reverse().TakeWhile(cell => cell.IsBlank).Count();

    private static int Known(Column column, IEnumerable<Cell> cells, TableReader reader) =>
        column.RefersTo is { } other
            ? cells.Count(cell => !cell.IsBlank && reader.Ids(other).Find(cell.Text.Trim()) is not null)
            : 0;

    private static bool IsGridHeading(FoundTable table, SheetRow top, int at, MessageLog log)
    {
        var text = top[at].Text.Trim();
        if (Trimmings.IsTotalLabel(text)
            || Names.Key(text) is "name" or "notes" or "note" or "comment" or "comments" or "remarks")
        {
            log.Warn(table.Locate(top.Number, text, at), null, "This column is no part of the grid, and is not read.");
            return false;
        }

        return text.Length > 0;
    }

    private static void Unfold(FoundTable table, GridLayout grid, SheetRow top, int side, List<int> headings, List<SheetRow> body)
    {
        var columns = table.Declaration.Columns;
        var (down, across, value) = (columns.IndexOf(grid.Down), columns.IndexOf(grid.Across), columns.IndexOf(grid.Value));
        foreach (var row in body)
        {
            foreach (var at in headings.Where(at => row[at].Text.Trim() is not ("" or "-" or "–" or "—")))
            {
                var record = table.BlankRecord(row.Number);
                (record[down], record[across], record[value]) =
                    (PlacedCell.At(row, side), PlacedCell.At(top, at), PlacedCell.At(row, at));
                table.Records.Add(record);
            }

            if (table.Records.Count > table.Declaration.MaxRows)
            {
                return;
            }
        }
    }
}
