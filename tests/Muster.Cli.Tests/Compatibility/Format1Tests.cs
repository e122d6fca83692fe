using System.Text.Json;
using Muster.Tests;

namespace Muster.Cli.Tests.Compatibility;

/// <summary>Files that version 0.1 wrote must keep their meaning. Never change or regenerate the files in Format1.</summary>
public sealed class Format1Tests
{
    public static TheoryData<string> Kinds => ["schedule", "allocate", "plan", "fill"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void StoredInput_OpensWhole(string kind)
    {
        using var scratch = new Scratch();

        var run = Run.Of("convert", Stored(kind, "input"), scratch["again.json"]).Exits(0);

        Assert.DoesNotContain("warning", run.Error);
        Assert.Empty(Values(Read(Stored(kind, "input"))).Except(Values(Read(scratch["again.json"]))));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void StoredResult_PassesTheCheckWithItsMeasures(string kind)
    {
        var check = Run.Of("check", Stored(kind, "input"), Stored(kind, "result"), "--json").Exits(0);

        var measures = Read(Stored(kind, "result")).GetProperty("measures").EnumerateObject().ToList();
        Assert.NotEmpty(measures);
        Assert.All(measures, measure => Assert.Equal(measure.Value.GetDecimal(), check.Measure(measure.Name)));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void NewResult_HasEveryFieldOfTheStoredOne(string kind)
    {
        var run = Run.Of([kind, Stored(kind, "input"), "--json", .. Run.Briefly]).Exits(0);

        Assert.Empty(JsonFields.Of(Read(Stored(kind, "result"))).Except(JsonFields.Of(run.Json)));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void StoredFiles_FitTheSchemas(string kind)
    {
        Schemas.Require($"{kind}-input", Read(Stored(kind, "input")));
        Schemas.Require("result", Read(Stored(kind, "result")));
    }

    private static string Stored(string kind, string part) =>
        Path.Combine(Repository.Root, "tests", "Muster.Cli.Tests", "Compatibility", "Format1", $"{kind}-{part}.json");

    private static JsonElement Read(string path) => JsonElement.Parse(File.ReadAllText(path));

    private static IEnumerable<string> Values(JsonElement json, string path = "") => json.ValueKind switch
    {
        JsonValueKind.Object => json.EnumerateObject().SelectMany(field => Values(field.Value, $"{path}/{field.Name}")),
        JsonValueKind.Array => json.EnumerateArray().SelectMany((item, index) => Values(item, $"{path}/{index}")),
        _ => [$"{path} = {json}"],
    };
}
