using System.Text.Json;

namespace Muster.Cli.Tests;

/// <summary>Short ways to read a result document.</summary>
internal static class JsonReading
{
    public static string? Text(this JsonElement json, string name) => json.GetProperty(name).GetString();

    public static decimal Number(this JsonElement json, string name) => json.GetProperty(name).GetDecimal();

    public static List<JsonElement> List(this JsonElement json, string name) => [.. json.GetProperty(name).EnumerateArray()];

    public static (decimal Start, decimal End) Times(this JsonElement task) => (task.Number("start"), task.Number("end"));

    public static List<string?> Team(this JsonElement task) =>
        [.. task.List("team").Select(member => member.Text("person")).Order()];
}
