using System.Text.Json;

namespace Muster.Cli.Tests.Compatibility;

/// <summary>The fields of a document at every depth, such as <c>/tasks/team/person</c>.</summary>
internal static class JsonFields
{
    public static IEnumerable<string> Of(JsonElement json, string path = "") => json.ValueKind switch
    {
        JsonValueKind.Object => json.EnumerateObject()
            .SelectMany(field => Of(field.Value, $"{path}/{field.Name}").Prepend($"{path}/{field.Name}")),
        JsonValueKind.Array => json.EnumerateArray().SelectMany(item => Of(item, path)).Distinct(),
        _ => [],
    };
}
