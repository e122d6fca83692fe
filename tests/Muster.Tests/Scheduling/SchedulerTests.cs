using System.Collections.Concurrent;
using Muster.Scheduling;
using Muster.Scheduling.Model;
using Muster.Solving;

namespace Muster.Tests.Scheduling;

public sealed class SchedulerTests
{
    [Fact]
    public void Solve_PicksTheFiveFastestOfSixty()
    {
        var problem = new ScheduleProblem
        {
            People = [.. Enumerable.Range(1, 60).Select(person => new Person($"p{person}"))],
            Skills = [.. Enumerable.Range(1, 60).Select(rank => new PersonSkill($"p{rank}", "weld") { Speed = rank / 10m })],
            Tasks = [new("hull") { Work = 2900, Skills = ["weld"], People = 5 }],
        };
        var options = new ScheduleOptions { Method = ScheduleMethod.Search, Evaluations = 5000, Threads = 1 };

        var result = Scheduler.Solve(problem, options);

        Assert.Equal(["p56", "p57", "p58", "p59", "p60"], result.Tasks[0].Team.Select(member => member.Person));
        Assert.Equal((SolveStatus.Optimal, 100), (result.Status, result.Measures["makespan"]));
    }

    [Theory]
    [InlineData(ScheduleMethod.Search, 3)]
    [InlineData(ScheduleMethod.Auto, 2)]
    public void Solve_ByEvaluations_RepeatsExactly(ScheduleMethod method, int threads)
    {
        var options = new ScheduleOptions { Method = method, Evaluations = 3000, Threads = threads, Seed = 7 };
        List<(decimal, string)> Plan() =>
            [.. Scheduler.Solve(Workload(), options).Tasks.Select(task => (task.Start, task.Team[0].Person))];

        Assert.Equal(Plan(), Plan());
    }

    [Fact]
    public void Solve_CancelledFromProgress_GivesThePlanSoFar()
    {
        using var stop = new CancellationTokenSource();
        var heard = new Listener(stop);
        var options = new ScheduleOptions { Evaluations = long.MaxValue, Progress = heard };

        var result = Scheduler.Solve(Workload(), options, stop.Token);

        Assert.Equal(SolveStatus.Feasible, result.Status);
        Assert.True(result.Measures["makespan"] <= heard.Makespans.Min());
    }

    [Fact]
    public void Solve_AtAnyResolution_GivesTheSameTimes()
    {
        var options = new ScheduleOptions { Method = ScheduleMethod.Search, Evaluations = 2000, Threads = 1 };
        var crane = new ScheduleProblem
        {
            Resources = [new("crane") { Capacity = 3 }],
            Uses = [new("crane") { Amount = 2 }],
            Tasks = [.. Enumerable.Range(1, 30).Select(task => new ProjectTask($"t{task}") { Duration = task })],
        };
        var bySecond = crane with { Settings = new ScheduleSettings { Step = Length.Hours(1m / 3600) } };

        Assert.Equal(465, Scheduler.Solve(crane, options).Measures["makespan"]);
        Assert.Equal(465, Scheduler.Solve(bySecond, options).Measures["makespan"]);
    }

    [Fact]
    public void Solve_CountingChangesWithoutAnEarlierPlan_FindsNone()
    {
        var result = Workload().Solved(objective: Objective.Ranked("makespan", "changes"), evaluations: 300);

        Assert.True(result.HasPlan);
        Assert.Equal(0, result.Measures.GetValueOrDefault("changes"));
    }

    /// <summary>Forty made-up tasks for five people of differing rates, too many for the first plan to be proved best.</summary>
    private static ScheduleProblem Workload()
    {
        var random = new Random(1);
        return new ScheduleProblem
        {
            People = [.. Enumerable.Range(1, 5).Select(person => new Person($"p{person}") { Rate = 100 + 10 * person })],
            Tasks =
            [
                .. Enumerable.Range(0, 40).Select(task => new ProjectTask($"t{task}")
                {
                    Duration = random.Next(1, 15),
                    People = random.Next(1, 4),
                    After = task < 5 ? [] : [$"t{random.Next(task)}"],
                }),
            ],
        };
    }

    private sealed class Listener(CancellationTokenSource stop) : IProgress<SolveProgress>
    {
        public ConcurrentBag<decimal> Makespans { get; } = [];

        public void Report(SolveProgress value)
        {
            if (value.Measures.TryGetValue("makespan", out var makespan))
            {
                Makespans.Add(makespan);
                stop.Cancel();
            }
        }
    }
}
