using System.Collections.Concurrent;
using System.Text.Json;
using Json.Schema;
using Muster.Tests;

namespace Muster.Cli.Tests.Compatibility;

/// <summary>The JSON Schemas that the docs publish.</summary>
internal static class Schemas
{
    private static readonly ConcurrentDictionary<string, Lazy<JsonSchema>> Loaded = [];

    public static string Text(string name) =>
        File.ReadAllText(Path.Combine(Repository.Root, "docs", "schemas", $"{name}.schema.json"));

    public static bool Accepts(string name, JsonElement document) => Named(name).Evaluate(document).IsValid;

    public static void Require(string name, JsonElement document)
    {
        if (!Accepts(name, document))
        {
            var verdict = Named(name).Evaluate(document, new EvaluationOptions { OutputFormat = OutputFormat.List });
            var faults = (verdict.Details ?? [])
                .SelectMany(part => (part.Errors ?? []).Select(error => $"{part.InstanceLocation}: {error.Value}"));
            Assert.Fail(string.Join('\n', faults.Distinct()));
        }
    }

    private static JsonSchema Named(string name) => Loaded.GetOrAdd(name, _ => new(() => JsonSchema.FromText(Text(name)))).Value;
}
