using Muster.Formats.Tables;

namespace Muster.Formats.Tests.Tables.Reference;

/// <summary>Writes docs/tables.md from the declarations.</summary>
internal static class TableReference
{
    private const string Introduction = """
        <!-- Generated from the table declarations. To write it again, run the tests with MUSTER_UPDATE_DOCS=1. -->
        # Table reference

        A table is a sheet of a workbook, a CSV file in a folder, or a list in a JSON file. Columns may come in any order, and
        letter case, spacing and punctuation in their names do not matter. Columns in **bold** must be filled in.
        [How files are read](files.md) has the details, and `schemas/` has a JSON Schema for each command's input.

        | type | examples |
        |---|---|
        | id | any text; a reference may also give the row's name |
        | number, money | `12`, `2.5`, `1,200.50`, `1.200,50 €` |
        | share | `50%`, `0.5` |
        | length | `3` (in the plan's `unit`), `90min`, `12h`, `1.5d`, `2w`, `1mo`, `1d 4h`, `1:30`; elapsed: `55ed` |
        | date | `2027-01-31`, `31 Jan 2027`, `31/01/2027` |
        | point in time | a date, `2027-01-31 13:00`, or a number of units from 0 |
        | rate | `400` (for one `unit`), `50/h` |
        | links | `a; b SS+2d; c FF-1; d FS+50%`, `3FS+2 days,4` |
        | skills | held: `Welding:3; Rigging`; needed: `Welding>=2; Rigging` |
        | people | `Ann[50%]; Bob` |
        | days of the week | `Mon-Wed; Fri` |
        | hours | `08:00-12:00; 13:00-17:00`, `closed` |
        """;

    public static string Write(ImmutableArray<TableSchema> schemas)
    {
        var contents = "Tables for " + string.Join(", ", schemas.Select(schema => $"[{schema.Kind}](#{schema.Kind})")) + ".";
        var sections =
            schemas.SelectMany(schema => schema.Tables.SelectMany(table => Describe(table, schema)).Prepend($"## {schema.Kind}"));
        return string.Join("\n\n", [Introduction.ReplaceLineEndings("\n"), contents, .. sections]) + "\n";
    }

    private static IEnumerable<string> Describe(TableDeclaration table, TableSchema schema)
    {
        yield return $"### {schema.Kind}: `{table.Name}`";
        string[] sentences =
        [
            table.Help,
            table.Required ? "Required." : "",
            table == schema.LoneTable ? "It may be a file of its own, of any name." : "",
            table.Grid is { } grid ? $"It may also be a grid of `{grid.Value}`, by `{grid.Down}` and `{grid.Across}`." : "",
            table.Aliases.IsEmpty ? "" : $"Its sheet may also be called {string.Join(", ", table.Aliases)}.",
        ];
        yield return string.Join('\n', sentences.Where(sentence => sentence.Length > 0));
        yield return Columns(table, table.Columns.Where(column => table.IsSettings || !column.ImportOnly));
        if (!table.IsSettings && table.Columns.Any(column => column.ImportOnly))
        {
            yield return "These columns of other tools' exports are understood too:";
            yield return Columns(table, table.Columns.Where(column => column.ImportOnly));
        }
    }

    private static string Columns(TableDeclaration table, IEnumerable<Column> columns) => string.Join(
        '\n',
        [
            $"| {(table.IsSettings ? "key" : "column")} | type | meaning | if blank | also called |",
            "|---|---|---|---|---|",
            .. columns.Select(Row),
        ]);

    private static string Row(Column column)
    {
        var name = column.Required ? $"**`{column.Name}`**" : $"`{column.Name}`";
        var type = column.RefersTo is null ? column.Type.Name : $"id in `{column.RefersTo}`";
        return $"| {name} | {type} | {column.Help} | {column.Default} | {string.Join(", ", column.Aliases)} |";
    }
}
