using System.Text;
using System.Text.Json;
using Muster.Formats.Scheduling;
using Muster.Formats.Tables;
using Muster.Scheduling.Model;

namespace Muster.Formats.Tests.Tables;

/// <summary>
/// Input as a planner types it: CSV text with / for a line end, after the table's name and :: unless it is the task list.
/// </summary>
internal static class Typed
{
    private static readonly JsonSerializerOptions Options = new() { Converters = { new PlainDecimals() } };

    public static TableSet Set(params string[] tables) => new("plan", [.. tables.Select(Sheet)]);

    public static Loaded<ScheduleProblem> Load(params string[] tables) => ScheduleTables.Read(Set(tables));

    public static ScheduleProblem Problem(params string[] tables) => Load(tables).Problem;

    public static ImmutableArray<InputMessage> Errors(params string[] tables) =>
        Assert.Throws<InputException>(() => Load(tables)).Errors;

    public static Loaded<ScheduleProblem> LoadFile(string name, byte[] bytes) =>
        ScheduleTables.Read(TableFiles.Read(bytes, name));

    public static Loaded<ScheduleProblem> LoadFile(string name, string text) => LoadFile(name, Encoding.UTF8.GetBytes(text));

    /// <summary>Everything in a problem as text, since its lists do not compare by value.</summary>
    public static string Dump(object problem) => JsonSerializer.Serialize(problem, Options);

    private static Sheet Sheet(string table)
    {
        var parts = table.Split(":: ", 2);
        return CsvReader.Read(
            parts[^1].Replace(" / ", "\n", StringComparison.Ordinal), (parts.Length == 2 ? parts[0] : "tasks") + ".csv");
    }

    private sealed class PlainDecimals : System.Text.Json.Serialization.JsonConverter<decimal>
    {
        public override decimal Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetDecimal();

        public override void Write(Utf8JsonWriter writer, decimal value, JsonSerializerOptions options) =>
            writer.WriteRawValue(Cell.Of(value).Text);
    }
}
