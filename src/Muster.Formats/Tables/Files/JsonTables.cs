using System.Text.Json;

namespace Muster.Formats.Tables;

/// <summary>Reads tables from JSON: an object with a list of rows for each table, or a lone list.</summary>
internal static class JsonTables
{
    private static readonly JsonDocumentOptions Options =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = Limits.Depth };

    public static ImmutableArray<Sheet> Read(string text, string path)
    {
        try
        {
            if (text.AsSpan().Count(',') + text.AsSpan().Count('[') + text.AsSpan().Count('{') > Limits.Cells)
            {
                throw Limits.Exceeded(new InputLocation(path), Limits.Cells, "values");
            }

            if (text.AsSpan().Count('{') > Limits.Rows + Limits.Sheets)
            {
                throw Limits.Exceeded(new InputLocation(path), Limits.Rows, "rows");
            }

            using var document = JsonDocument.Parse(text, Options);
            return Read(document.RootElement, path);
        }
        catch (JsonException fault)
        {
            var reason = fault.Message.Split(" LineNumber:")[0];
            throw new InputException(
                new InputLocation(path, null, (int?)fault.LineNumber + 1), null, $"This is not valid JSON. {reason}");
        }
        catch (Exception fault) when (fault is InvalidOperationException or ArgumentException)
        {
            throw new InputException(
                new InputLocation(path), null, $"The JSON holds text that is not valid Unicode. ({fault.Message})");
        }
    }

    private static ImmutableArray<Sheet> Read(JsonElement root, string path)
    {
        var budget = new CellBudget();
        if (root.ValueKind == JsonValueKind.Array)
        {
            return [ReadTable(new InputLocation(path, Path.GetFileNameWithoutExtension(path)), root, budget)];
        }

        if (root.ValueKind != JsonValueKind.Object)
        {
            throw new InputException(
                new InputLocation(path), null, """The JSON must be an object such as {"tasks": [{"id": "a"}]}.""");
        }

        var tables = root.EnumerateObject().Where(table => table.Value.ValueKind != JsonValueKind.Null).ToList();
        return tables.Count > Limits.Sheets
            ? throw Limits.Exceeded(new InputLocation(path), Limits.Sheets, "tables")
            : [.. tables.Select(table => ReadTable(new InputLocation(path, table.Name), table.Value, budget))];
    }

    /// <summary>The header is row 0, so that each row's number is that of its item in the list.</summary>
    private static Sheet ReadTable(InputLocation table, JsonElement value, CellBudget budget)
    {
        var sheet = new Sheet(table.Sheet!, []) { IsPlain = true };
        if (value.ValueKind == JsonValueKind.Object && Names.Key(sheet.Name) == TableDeclaration.SettingsName)
        {
            var pairs =
                value.EnumerateObject().Select((pair, at) => new SheetRow(at + 1, [Cell.Of(pair.Name), ToCell(pair.Value)]));
            var header = new SheetRow(0, [Cell.Of("key"), Cell.Of("value")]);
            return sheet with { Rows = [header, .. pairs.Select(row => budget.Count(row, table))] };
        }

        return value.ValueKind == JsonValueKind.Array
            ? ReadRows(sheet, table, value, budget)
            : sheet with { Fault = new(table, null, """A table must be a list of rows, such as [{"id": "a"}].""") };
    }

    private static Sheet ReadRows(Sheet sheet, InputLocation table, JsonElement value, CellBudget budget)
    {
        var headings = new List<Cell>();
        var columns = new Dictionary<string, int>();
        var rows = new List<SheetRow>();
        foreach (var item in value.EnumerateArray())
        {
            var place = table with { Row = rows.Count + 1 };
            if (item.ValueKind is JsonValueKind.Array or JsonValueKind.Null)
            {
                return sheet with { Fault = new(place, item.GetRawText(), """A row must be an object such as {"id": "a"}.""") };
            }

            var cells = new List<Cell>();
            foreach (var (key, cell) in Fields(item))
            {
                if (columns.TryAdd(Names.Key(key), columns.Count))
                {
                    headings.Add(Cell.Of(key));
                }

                var at = columns[Names.Key(key)];
                cells.AddRange(Enumerable.Repeat(Cell.Blank, Math.Max(0, at + 1 - cells.Count)));
                if (!cells[at].IsBlank)
                {
                    return sheet with { Fault = new(place with { Column = key }, cell.Text, "This key comes twice. Keep one.") };
                }

                cells[at] = cell;
            }

            rows.Add(budget.Count(new SheetRow(rows.Count + 1, [.. cells]), table));
        }

        return sheet with { Rows = [budget.Count(new(0, [.. headings]), table), .. rows] };
    }

    /// <summary>A bare value in a list of rows is an id, as in <c>"people": ["Ann", "Bob"]</c>.</summary>
    private static IEnumerable<(string Key, Cell Cell)> Fields(JsonElement row) =>
        row.ValueKind == JsonValueKind.Object
            ? row.EnumerateObject().Select(field => (field.Name, ToCell(field.Value)))
            : [("id", ToCell(row))];

    private static Cell ToCell(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => Cell.Of(value.GetString()),
        JsonValueKind.Number => new Cell(value.GetRawText(), CellKind.Number),
        JsonValueKind.True => Cell.Of("yes"),
        JsonValueKind.False => Cell.Of("no"),
        JsonValueKind.Array when value.EnumerateArray().All(IsSimple) =>
            Cell.Of(string.Join("; ", value.EnumerateArray().Select(item => ToCell(item).Text))),
        JsonValueKind.Object when value.EnumerateObject().All(pair => pair.Value.ValueKind == JsonValueKind.Number) =>
            Cell.Of(string.Join("; ", value.EnumerateObject().Select(pair => $"{pair.Name}:{pair.Value.GetRawText()}"))),
        JsonValueKind.Null => Cell.Blank,
        _ => new Cell(value.ValueKind == JsonValueKind.Array ? "[…]" : "{…}", CellKind.Error),
    };

    private static bool IsSimple(JsonElement value) => value.ValueKind is JsonValueKind.String or JsonValueKind.Number;
}
