using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Muster.Formats.Tables;

/// <summary>Writes sheets whose first row is the header as one JSON object.</summary>
internal static class JsonTablesWriter
{
    /// <summary>For files that people read and edit, and that no page embeds: accents and signs stay as they are.</summary>
    public static JsonWriterOptions Options =>
        new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static void Write(Stream stream, TableSet set)
    {
        using (var json = new Utf8JsonWriter(stream, Options))
        {
            json.WriteStartObject();
            foreach (var sheet in set.Sheets)
            {
                json.WritePropertyName(sheet.Name);
                WriteSheet(json, sheet);
            }

            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    private static void WriteSheet(Utf8JsonWriter json, Sheet sheet)
    {
        var body = sheet.Rows.Skip(1).Where(row => !row.IsBlank);
        if (sheet.Name == TableDeclaration.SettingsName)
        {
            WriteObject(json, body.Select(row => (row[0].Text, row[1])));
            return;
        }

        json.WriteStartArray();
        foreach (var row in body)
        {
            WriteObject(json, row.Cells.Select((cell, at) => (sheet.Rows[0][at].Text, cell)));
        }

        json.WriteEndArray();
    }

    private static void WriteObject(Utf8JsonWriter json, IEnumerable<(string Key, Cell Cell)> fields)
    {
        json.WriteStartObject();
        foreach (var (key, cell) in fields.Where(field => !field.Cell.IsBlank))
        {
            if (cell.Kind == CellKind.Number
                && decimal.TryParse(cell.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
            {
                json.WriteNumber(key, number);
            }
            else
            {
                json.WriteString(key, cell.Text);
            }
        }

        json.WriteEndObject();
    }
}
