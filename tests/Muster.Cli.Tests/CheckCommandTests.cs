using Muster.Formats;
using Muster.Tests;

namespace Muster.Cli.Tests;

public sealed class CheckCommandTests : IDisposable
{
    private const string GoodTasks = """
        "tasks": [{"id": "a", "start": 0, "end": 2, "team": [{"person": "ann"}]},
                  {"id": "b", "start": 2, "end": 5, "team": ["ann"]}]
        """;

    private readonly Scratch scratch = new Scratch().WithSmallPlan();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void HandWrittenPlan_PassesAndIsMeasured()
    {
        var run = Check($"{{{GoodTasks}}}", "--json").Exits(0);

        Assert.True(run.Json.GetProperty("valid").GetBoolean());
        Assert.Equal(500, run.Measure("cost"));
    }

    [Fact]
    public void BrokenPlan_ExitsWith1AndNamesEachRule()
    {
        const string Plan = """
            {"tasks": [{"id": "a", "start": 0, "end": 2, "team": ["ann"]}, {"id": "b", "start": 1, "end": 4, "team": ["ann"]}]}
            """;

        var violations = Check(Plan, "--json").Exits(1).Json.List("violations");
        var console = Check(Plan).Exits(1).Out;

        Assert.Equal(2, violations.Select(violation => violation.Text("rule")).Distinct().Count());
        Assert.All(violations, violation => Assert.Contains(violation.Text("message")!, console));
    }

    [Theory]
    [InlineData("500", 0)]
    [InlineData("500.00000000000006", 0)]
    [InlineData("500.01", 1)]
    [InlineData("499", 1)]
    public void StatedMeasure_MustBeThePlans(string cost, int code)
    {
        var run = Check($$"""{"measures": {"cost": {{cost}}}, {{GoodTasks}}}""").Exits(code);

        Assert.Contains(code == 0 ? "obeys every rule" : $"gives cost as {cost}, but the plan's is 500", run.Out);
    }

    [Fact]
    public void BrokenPlanInAFront_IsFound() =>
        Assert.Contains(
            "plan 2 of the front", Check($$"""{{{GoodTasks}}, "front": [{{{GoodTasks}}}, {"tasks": []}]}""").Exits(1).Out);

    [Theory]
    [InlineData("{\n\"tasks\": [}", "line 2")]
    [InlineData("", "not valid JSON")]
    [InlineData("[]", "one JSON object")]
    [InlineData("{}", "tasks: This field is missing")]
    [InlineData("""{"tasks": 3}""", "tasks, value '3'")]
    [InlineData("""{"tasks": [{"id": "a", "start": "soon"}]}""", "tasks[0].start, value 'soon'", "tasks[0].end: This")]
    [InlineData("""{"tasks": [{"id": "a", "start": 0, "end": 1e400}]}""", "tasks[0].end")]
    [InlineData("""{"tasks": [{"id": "\ud800", "start": 0, "end": 1}]}""", "Unicode")]
    [InlineData("""{"format": 2, "tasks": []}""", "reads format 1")]
    [InlineData("""{"status": "infeasible", "tasks": []}""", "holds no plan")]
    [InlineData("""{"unit": "hour", "tasks": []}""", "counts time in days")]
    public void UnreadableResult_ExitsWith2AndSaysWhere(string result, params string[] messages)
    {
        var run = Check(result).Exits(2);

        Assert.All(messages, message => Assert.Contains(message, run.Error));
    }

    [Fact]
    public void PlanMadeWithAStartDate_IsCheckedFromThatDateAndKeepsItsDates()
    {
        scratch.With("absences", "person,from,to", "ann,2027-01-05,2027-01-05");
        Run.Schedule(scratch.Input, "--start", "2027-01-04", "-o", scratch["plan.json"]).Exits(0);

        Run.Of("check", scratch.Input, scratch["plan.json"]).Exits(0);
        Assert.Equal(new DateTime(2027, 1, 11, 16, 0, 0), MusterFiles.ReadScheduledTasks(scratch["plan.json"])[1].EndDate);

        scratch.With("settings", "key,value", "start,2027-01-01");
        Assert.Contains("--start", Run.Of("check", scratch.Input, scratch["plan.json"]).Exits(2).Error);
        Run.Of("check", scratch.Input, scratch["plan.json"], "--start", "2027-01-04").Exits(0);
    }

    [Theory]
    [InlineData("portfolio")]
    [InlineData("welfare")]
    [InlineData("proficiency")]
    public void MustersOwnPlan_Passes(string name)
    {
        var example = Repository.Example(name);
        Run.Schedule(example, "--method", "search", "-o", scratch["plan.json"]).Exits(0);

        Run.Of("check", example, scratch["plan.json"]).Exits(0);
    }

    private Run Check(string result, params string[] options) =>
        Run.Of(["check", scratch.Input, scratch.Save("plan.json", result), .. options]);
}
