namespace Muster.Formats.Tables;

/// <summary>Reads a table that is kept as a grid, such as people down the side and skills across the top.</summary>
internal sealed class GridShape(FoundTable table, GridLayout grid, TableReader reader)
{
    private readonly Dictionary<string, PlacedCell[]> records = [];

    /// <summary>Whether a sheet is named for one column of a grid's table, as <c>min</c> and <c>Staffing max</c> are.</summary>
    public static Column? ColumnOf(Sheet sheet, TableDeclaration table)
    {
        var name = Names.Key(sheet.Name).Replace(table.Name, "", StringComparison.Ordinal);
        return table.Grid is { } layout && table.MeaningOf(name) is { } meaning && table.Columns[meaning.Ordinal] is var column
            && column != layout.Down && column != layout.Across
                ? column
                : null;
    }

    /// <summary>Reads the table's own sheet; false when it is not a grid.</summary>
    public bool TryRead(Header header) =>
        !IsList(header) && TryRead(table.Sheet, header, ColumnOf(table.Sheet, table.Declaration) ?? grid.Value);

    /// <summary>Fills one more column of the table from a grid on a sheet of its own; false when it is not a grid.</summary>
    public bool TryAdd(Sheet sheet, Column column)
    {
        if (table.Header is not null || Header.Find(sheet, table.Declaration) is not { } header || IsList(header))
        {
            return false;
        }

        table.OtherSheets[column] = sheet;
        return TryRead(sheet, header, column);
    }

    private static int Width(SheetRow row) => row.Cells.Length - row.Cells.Reverse().TakeWhile(cell => cell.IsBlank).Count();

    /// <summary>A list names both of the grid's edges, or one of them and a column of figures.</summary>
    private bool IsList(Header header) =>
        (header.PositionOf(grid.Down) >= 0 && header.PositionOf(grid.Across) >= 0)
        || (header.Matches >= 2 && Known(grid.Down, header.Row.Cells) + Known(grid.Across, header.Row.Cells) == 0
            && header.Rivals.Count < 2);

    private bool TryRead(Sheet sheet, Header header, Column value)
    {
        var rows = sheet.Rows.Where(row => !row.IsBlank).ToList();
        var corner = Math.Max(header.PositionOf(grid.Down), header.PositionOf(grid.Across));
        var top = (corner >= 0 && Width(header.Row) > corner + 1) || header.Rivals.Count > 1
            ? rows.IndexOf(header.Row)
            : FindTop(rows);
        if (top < 0 || top == rows.Count - 1)
        {
            return false;
        }

        // Under each heading there may be a second row that names the columns: benefit, min, max.
        top += NamesColumns(rows[top + 1]) && top + 2 < rows.Count ? 1 : 0;
        var upper = top > 0 && NamesColumns(rows[top]) ? rows[top - 1] : null;
        var side = corner >= 0 && corner < Width(rows[top]) - 1
            ? corner
            : rows.Skip(top + 1).Min(row => row.Cells.TakeWhile(cell => cell.IsBlank).Count());
        var place = sheet == table.Sheet ? table : table.On(sheet);
        var body = Trimmings.Remove(place, rows[top], rows[(top + 1)..], reader.Log);
        var headings = Headings(place, rows[top], upper, side, value);
        var (across, down) = (headings.ConvertAll(heading => heading.Label.Cell), body.ConvertAll(row => row[side]));
        var turn = Known(grid.Down, across) + Known(grid.Across, down) - Known(grid.Across, across) - Known(grid.Down, down);
        var isTurned = turn > 0 || (turn == 0 && corner >= 0 && corner == header.PositionOf(grid.Across));
        foreach (var row in body)
        {
            Unfold(place, row, side, headings, isTurned);
            table.RequireRoomFor(table.Records.Count);
        }

        return true;
    }

    /// <summary>With nothing telling in the corner, the top is the first row that holds more than a title.</summary>
    private int FindTop(List<SheetRow> rows)
    {
        var least = rows.Exists(row => Width(row) > 2) ? 2 : 1;
        var top = rows.FindIndex(row => row.Cells.Skip(1).Count(cell => !cell.IsBlank) >= least);
        var cells = rows.Skip(top).SelectMany(row => row.Cells);
        return top >= 0 && (rows[top][0].IsBlank || Known(grid.Down, cells) + Known(grid.Across, cells) > 0) ? top : -1;
    }

    private bool NamesColumns(SheetRow row) =>
        row.Cells.Skip(1).Where(cell => !cell.IsBlank).ToList() is { Count: > 2 } cells
        && cells.TrueForAll(cell => ValueColumn(cell.Text) is not null);

    private Column? ValueColumn(string text) =>
        table.Declaration.MeaningOf(text) is { } meaning && table.Declaration.Columns[meaning.Ordinal] is var column
        && column != grid.Down && column != grid.Across
            ? column
            : null;

    private int Known(Column column, IEnumerable<Cell> cells) =>
        column.RefersTo is { } other ? cells.Count(cell => reader.Ids(other).Find(cell.Text.Trim()) is not null) : 0;

    private List<Heading> Headings(FoundTable place, SheetRow top, SheetRow? upper, int side, Column value)
    {
        var headings = new List<Heading>();
        PlacedCell label = default;
        for (var at = side + 1; at < top.Cells.Length; at++)
        {
            label = upper is null || !upper[at].IsBlank ? PlacedCell.At(upper ?? top, at) : label;
            if (Trimmings.IsTotalLabel(label.Cell.Text) || Names.Key(label.Cell.Text) is "name" or "notes" or "comments")
            {
                reader.Log.Warn(place.Locate(label.Row, label.Cell.Text, at), null, "This column is not read.");
            }
            else if (!top[at].IsBlank)
            {
                headings.Add(upper is null ? Split(label, value) : new Heading(at, label, ValueColumn(top[at].Text) ?? value));
            }
        }

        return headings;
    }

    /// <summary>A heading may name a column after an id, as <c>North max</c> does.</summary>
    private Heading Split(PlacedCell label, Column value)
    {
        var text = label.Cell.Text;
        var gap = text.AsSpan().LastIndexOfAny(' ', '_');
        return gap > 0 && Known(grid.Across, [label.Cell]) == 0 && Known(grid.Across, [Cell.Of(text[..gap])]) > 0
            && ValueColumn(text[gap..]) is { } column
                ? new Heading(label.Column, label with { Cell = Cell.Of(text[..gap].Trim()) }, column)
                : new Heading(label.Column, label, value);
    }

    private void Unfold(FoundTable place, SheetRow row, int side, List<Heading> headings, bool isTurned)
    {
        var declaration = table.Declaration;
        foreach (var (at, label, column) in headings.Where(heading =>
            row[heading.At].Text.Trim() is not ("" or "-" or "–" or "—")))
        {
            var (down, across) = isTurned ? (label, PlacedCell.At(row, side)) : (PlacedCell.At(row, side), label);
            var key = $"{Key(grid.Down, down.Cell)}\n{Key(grid.Across, across.Cell)}";

            // A pair that comes twice gets two rows, so that it is reported as a duplicate.
            if (!records.TryGetValue(key, out var record) || !record[declaration.OrdinalOf(column)].Cell.IsBlank)
            {
                if (place != table)
                {
                    var message = $"The sheet '{table.Sheet.Name}' has no figure for this pair, or this sheet has it twice.";
                    reader.Log.Add(place.Locate(row.Number, label.Cell.Text, at), row[at].Text, message, row[at].Text == "0");
                    continue;
                }

                records[key] = record = table.BlankRecord(row.Number);
                (record[declaration.OrdinalOf(grid.Down)], record[declaration.OrdinalOf(grid.Across)]) = (down, across);
                table.Records.Add(record);
            }

            record[declaration.OrdinalOf(column)] = PlacedCell.At(row, at);
        }
    }

    private string Key(Column column, Cell cell) =>
        (column.RefersTo is { } other ? reader.Ids(other).Find(cell) : null) ?? cell.Text;

    /// <summary>One column of the grid: where it is, what it is headed, and which column of the table it fills.</summary>
    private sealed record Heading(int At, PlacedCell Label, Column Column);
}
