using System.Text.Json;
using System.Text.Json.Nodes;
using Muster.Tests;

namespace Muster.Cli.Tests.Compatibility;

public sealed class ResultSchemaTests
{
    private const string Late = "a,Weld,2,,Welding,\nb,Paint,3,a,Welding,4";
    private const string InTime = "a,Weld,2,,Welding,\nb,Paint,3,,Welding,9";

    [Theory]
    [InlineData("schedule portfolio --method search", "critical_chain")]
    [InlineData("schedule welfare --method search", "scales")]
    [InlineData("schedule welfare --method swo", "history")]
    [InlineData("schedule rd-teams --pareto makespan,cost", "front")]
    [InlineData("schedule rd-teams --pareto makespan,cost --pick knee", "tasks")]
    [InlineData("allocate railway-units", "sensitivity")]
    [InlineData("allocate railway-units --pareto profit,transfers", "front")]
    [InlineData("plan railway-years", "costs")]
    [InlineData("plan williams-manpower --fractional --pareto cost,dismissals", "front")]
    [InlineData("fill agency --candidates 20", "candidates")]
    [InlineData("fill two-offers --pareto profit,balance", "front")]
    [InlineData("fill two-offers --method tabu", "history")]
    [InlineData("risk portfolio --method search --spread 20% --runs 50", "distribution")]
    [InlineData("compare welfare --methods swo,search --runs 2", "methods")]
    [InlineData("compare two-offers --methods ga,auto --runs 2", "methods")]
    public void ResultOfAnExample_FitsTheSchema(string line, string field)
    {
        var words = line.Split(' ');
        words[1] = Repository.Example(words[1]);

        RequireDescribed(Run.Of([.. words, "--json", "--evaluations", "300", "--threads", "1"]).Exits(0).Json, field);
    }

    [Theory]
    [InlineData(Late, "", 1, "conflicts")]
    [InlineData(Late, "--relax", 0, "breaches")]
    [InlineData(InTime, "--what-if", 0, "what_if")]
    public void ResultOfATightPlan_FitsTheSchema(string tasks, string option, int code, string field)
    {
        using var scratch = new Scratch().With("tasks", "id,name,duration,after,skills,deadline", tasks);
        scratch.With("people", "id,skills", "ann,Welding");

        var run = Run.Schedule(scratch.Input, ["--json", .. option.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        RequireDescribed(run.Exits(code).Json, field);
    }

    [Fact]
    public void Replan_FitsTheSchema()
    {
        using var scratch = new Scratch().WithSmallPlan();
        Run.Schedule(scratch.Input, "--start", "2027-01-04", "-o", scratch["old.json"]).Exits(0);
        scratch.With("tasks", "id,duration,after,remaining", "a,2,,3", "b,3,a,", "c,1,b,");

        var run = Run.Schedule(
            scratch.Input, "--start", "2027-01-04", "--from", scratch["old.json"], "--now", "2027-01-05", "--json");

        RequireDescribed(run.Exits(0).Json, "changes");
    }

    [Theory]
    [InlineData("status", "\"good\"")]
    [InlineData("tasks", """[{"id": "a"}]""")]
    [InlineData("front", "[{}]")]
    public void FaultyResult_DoesNotFit(string field, string value)
    {
        using var scratch = new Scratch().WithSmallPlan();
        var document = JsonNode.Parse(Run.Schedule(scratch.Input, "--json").Exits(0).Out)!;

        document[field] = JsonNode.Parse(value);

        Assert.False(Schemas.Accepts("result", JsonElement.Parse(document.ToJsonString())));
    }

    /// <summary>The schema lets unknown fields pass, for later versions' sake, so it must also name each that is there.</summary>
    private static void RequireDescribed(JsonElement document, string field)
    {
        Assert.NotEqual("", document.GetProperty(field).GetRawText().Trim('[', ']', '{', '}'));
        Schemas.Require("result", document);
        var schema = Schemas.Text("result");
        Assert.All(document.EnumerateObject(), each => Assert.Contains($"\"{each.Name}\":", schema));
    }
}
