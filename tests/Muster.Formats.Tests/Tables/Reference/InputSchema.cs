using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Muster.Formats.Tables;

namespace Muster.Formats.Tests.Tables.Reference;

/// <summary>Writes the JSON Schema of a command's input, in the declared names. Muster itself also reads the aliases.</summary>
internal static class InputSchema
{
    public static string Write(TableSchema schema)
    {
        var tables = schema.Tables.Select(table => KeyValuePair.Create(table.Name, (JsonNode?)Describe(table)));
        var root = new JsonObject
        {
            ["$schema"] = "https://json-schema.org/draft/2020-12/schema",
            ["title"] = $"Input of muster {schema.Kind}",
            ["type"] = "object",
            ["required"] = Strings(schema.Tables.Where(table => table.Required).Select(table => table.Name)),
            ["properties"] = new JsonObject(tables.Prepend(new("$schema", new JsonObject { ["type"] = "string" }))),
            ["additionalProperties"] = false,
        };
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream, JsonTablesWriter.Options))
        {
            root.WriteTo(writer);
        }

        return Encoding.UTF8.GetString(stream.ToArray()) + "\n";
    }

    private static JsonObject Describe(TableDeclaration table)
    {
        var row = new JsonObject
        {
            ["type"] = "object",
            ["required"] = Strings(table.Columns.Where(column => column.Required).Select(column => column.Name)),
            ["properties"] =
                new JsonObject(table.Columns.Select(column => KeyValuePair.Create(column.Name, (JsonNode?)Describe(column)))),
            ["additionalProperties"] = false,
        };
        return table.IsSettings
            ? row
            : new() { ["description"] = table.Help, ["type"] = "array", ["maxItems"] = table.MaxRows, ["items"] = row };
    }

    private static JsonObject Describe(Column column)
    {
        string[] types = column.Type.Shape switch
        {
            CellShape.Whole => ["integer"],
            CellShape.Number => ["number"],
            CellShape.YesNo => ["boolean", "string"],
            CellShape.Choice or CellShape.Date => ["string"],
            CellShape.List => ["string", "number", "array"],
            _ => ["string", "number"],
        };
        var node = new JsonObject
        {
            ["description"] = column.Help + (column.Default is null ? "" : $" If blank: {column.Default}."),
            ["type"] = Strings(column.Required ? types : [.. types, "null"]),
        };
        if (column.Type.Shape == CellShape.Choice)
        {
            node["enum"] = Strings([.. column.Type.Choices, null]);
        }
        else if (column.Type.Shape == CellShape.List)
        {
            node["items"] = new JsonObject { ["type"] = Strings(["string", "number"]) };
        }

        return node;
    }

    private static JsonArray Strings(IEnumerable<string?> values) => [.. values.Select(value => JsonValue.Create(value))];
}
