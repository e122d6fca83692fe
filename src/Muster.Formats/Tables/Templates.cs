namespace Muster.Formats.Tables;

/// <summary>Gives written tables room for everything that a planner could add.</summary>
internal static class Templates
{
    /// <summary>The sheets that the set has, each with all of its table's columns or settings.</summary>
    public static TableSet WithAllColumns(TableSet set, TableSchema schema) => set with
    {
        Sheets = [.. set.Sheets.Select(sheet => schema.Table(sheet.Name) is { } table ? Widen(sheet, table) : sheet)],
    };

    /// <summary>A sheet for every table of the schema, each with all of its columns or settings.</summary>
    public static TableSet WithAllTables(TableSet set, TableSchema schema) => set with
    {
        Sheets =
        [
            .. schema.Tables.Where(table => table.Columns.Any(column => !column.ImportOnly)).Select(table =>
                Widen(set.Sheets.FirstOrDefault(sheet => sheet.Name == table.Name) ?? Sheet.Of(table.Name, [], []), table)),
        ],
    };

    private static Sheet Widen(Sheet sheet, TableDeclaration table)
    {
        var names = table.Columns.Where(column => !column.ImportOnly).Select(column => Cell.Of(column.Name)).ToList();
        var body = sheet.Rows.Skip(1).ToList();
        if (table.IsSettings)
        {
            var pairs = names.Select(key => new[] { key, body.Find(row => row[0] == key)?[1] ?? Cell.Blank });
            return Sheet.Of(table.Name, ["key", "value"], pairs);
        }

        // The columns in use come first, so that the data can be seen without scrolling.
        var header = sheet.Rows[0].Cells.Union(names);
        return Sheet.Of(table.Name, header.Select(cell => cell.Text), body.Select(row => row.Cells.AsEnumerable()));
    }
}
