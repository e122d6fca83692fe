using Muster.Tests;

namespace Muster.Cli.Tests;

public sealed class ScheduleCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void OnePerson_NeverWorksTwoTasksAtOnce()
    {
        scratch.With("tasks", "id,duration", "a,2", "b,3").With("people", "id", "ann");

        var run = Solve().Exits(0);

        Assert.Equal(5, run.Measure("makespan"));
    }

    [Fact]
    public void OnePerson_NeverFillsTwoSeats()
    {
        scratch.With("tasks", "id,duration", "lift,2")
            .With("roles", "task,role,skills", "lift,welder,Welding", "lift,rigger,Rigging")
            .With("people", "id,skills,rate", "ann,Welding; Rigging,1", "ben,Rigging,100");
        Assert.Equal(["ann", "ben"], Solve().Exits(0).Task("lift").Team());

        scratch.With("people", "id,skills", "ann,Welding; Rigging");
        Assert.Equal("infeasible", Solve().Exits(1).Status);
    }

    [Fact]
    public void Milestone_DoesNotWaitForABusyPerson()
    {
        scratch.With("tasks", "id,duration,release,assigned", "long,10,,ann", "gate,0,4,ann").With("people", "id", "ann");

        Assert.Equal((4, 4), Solve().Exits(0).Task("gate").Times());
    }

    [Fact]
    public void ProjectWithoutTasks_IsNoError()
    {
        scratch.With("tasks", "id,project,duration", "a,full,2").With("projects", "id,due", "full,5", "empty,1");

        var run = Solve().Exits(0);

        Assert.Equal((2, 0), (run.Measure("makespan"), run.Measure("lateness")));
    }

    [Fact]
    public void NoTasksAtAll_IsNoError()
    {
        scratch.With("tasks", "id,duration");

        var run = Run.Schedule(scratch.Input, "-o", scratch["plan.xlsx"], "-o", scratch["plan.csv"]).Exits(0);

        Assert.StartsWith("There are no tasks", run.Out);
    }

    [Fact]
    public void TaskThatNobodyCanDo_ExitsWith1AndNamesTaskSkillAndRow()
    {
        scratch.With("tasks", "id,duration,skills", "paint,1,", "seam,2,Welding").With("people", "id,skills", "ann,Rigging");

        var conflict = Assert.Single(Solve().Exits(1).Json.List("conflicts"));
        var console = Run.Schedule(scratch.Input).Exits(1).Out;

        Assert.All([conflict.Text("message"), console], text => Assert.Matches("seam.*Welding|Welding.*seam", text));
        Assert.Contains(conflict.List("rows"), row => row.GetString()!.Contains("row 3", StringComparison.Ordinal));
    }

    [Fact]
    public void NoPlanAndNoProof_ExitsWith3AndSaysSo()
    {
        // Five tasks of two days do not fit two people's five days, though the totals do; the search alone cannot prove it.
        scratch.With("tasks", "id,duration,deadline", "a,2,5", "b,2,5", "c,2,5", "d,2,5", "e,2,5")
            .With("people", "id", "ann", "ben");

        var run = Solve("--method", "search").Exits(3);

        Assert.Equal("unknown", run.Status);
        Assert.Contains("Time ran out with no plan and no proof", run.Error);
    }

    [Fact]
    public void Stopping_DeliversTheBestPlanSoFar()
    {
        var example = Repository.Example("portfolio");
        using var stop = new CancellationTokenSource();
        using var screen = new WatchedScreen("keeps this plan", stop);

        var run = Run.On(
            terminal => terminal with { Error = screen, ErrorIsScreen = true, Width = () => 200, Stop = stop.Token },
            "schedule", example, "--method", "search", "--threads", "1", "--time", "600", "--json", "-o", scratch["plan.json"]);

        Assert.Equal("feasible", run.Exits(0).Status);
        Assert.InRange(run.Json.Number("seconds"), 0, 599);
        Assert.Contains("makespan", screen.ToString());
        Run.Of("check", example, scratch["plan.json"]).Exits(0);
    }

    [Fact]
    public void SameSeedAndEvaluations_GiveTheSamePlan()
    {
        string Plan() => Run.Schedule(Repository.Example("portfolio"), "--json", "--seed", "7", "--method", "search")
            .Exits(0).Json.GetProperty("tasks").GetRawText();

        Assert.Equal(Plan(), Plan());
    }

    [Fact]
    public void Json_HasTheFieldsOfTheContract()
    {
        scratch.WithSmallPlan();

        var run = Solve().Exits(0);

        var json = run.Json;
        Assert.Equal(
            (1, "schedule", "optimal", "day"), (json.Number("format"), json.Text("kind"), run.Status, json.Text("unit")));
        Assert.Equal((5, 0, 500), (json.Number("bound"), json.Number("gap"), run.Measure("cost")));
        Assert.Equal(((2, 5), 300, null), (run.Task("b").Times(), run.Task("b").Number("cost"), run.Task("b").Text("mode")));
        Assert.Equal(5, Assert.Single(json.List("people")).Number("busy"));
        Assert.DoesNotContain("start_date", run.Out);
        Assert.DoesNotMatch(@"\.\d*0\b", run.Out);
        Assert.Empty(run.Error);
    }

    [Fact]
    public void Start_GivesDatesAndEndsWorkOnFridayEvening()
    {
        scratch.With("tasks", "id,parent,project,duration", "all,,p,", "a,all,,5");

        var run = Solve("--start", "2027-01-04").Exits(0);

        string[] fields = ["start_date", "start_time", "end_date", "end_time", "project"];
        Assert.Equal(["2027-01-04", "08:00", "2027-01-08", "16:00", "p"], fields.Select(field => run.Task("a").Text(field)));
        Assert.Equal("2027-01-04", run.Json.Text("start"));
        Assert.True(run.Task("all").GetProperty("phase").GetBoolean());
    }

    [Fact]
    public void WeightedObjective_ReportsTheScoreAndItsScales()
    {
        scratch.WithSmallPlan();

        var json = Solve("--objective", "0.7*makespan + 0.3*cost").Exits(0).Json;

        Assert.Equal((5, 500), (json.GetProperty("scales").Number("makespan"), json.GetProperty("scales").Number("cost")));
        Assert.Equal(1, json.Number("score"), 6);
    }

    private Run Solve(params string[] options) => Run.Schedule(scratch.Input, ["--json", .. options]);

    /// <summary>A user who presses Ctrl-C on seeing some words.</summary>
    private sealed class WatchedScreen(string words, CancellationTokenSource stop) : StringWriter
    {
        public override void Write(string? value)
        {
            base.Write(value);
            if (value?.Contains(words, StringComparison.Ordinal) == true)
            {
                stop.Cancel();
            }
        }
    }
}
