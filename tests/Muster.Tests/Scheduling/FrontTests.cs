using Muster.Scheduling;
using Muster.Scheduling.Checking;
using Muster.Scheduling.Model;
using Muster.Solving;
using Muster.Tests.Scheduling.Oracle;

namespace Muster.Tests.Scheduling;

public sealed class FrontTests
{
    private static readonly ScheduleOptions Quick = new() { Evaluations = 20_000, Threads = 1 };

    // One task in four modes: 10 days for 100, 6 for 120, 5 for 300, and 7 for 400, which is worse than two others.
    private static readonly ScheduleProblem Crashing = new()
    {
        Tasks = [new("dig")],
        Modes =
        [
            new("dig", "spade") { Duration = 10, Cost = 100 },
            new("dig", "digger") { Duration = 6, Cost = 120 },
            new("dig", "two diggers") { Duration = 5, Cost = 300 },
            new("dig", "contractor") { Duration = 7, Cost = 400 },
        ],
    };

    [Fact]
    public void Front_ListsEveryBestTradeAndMarksTheKnee()
    {
        var front = Scheduler.Front(Crashing, "makespan", "cost", Quick);

        Assert.Equal([(5, 300), (6, 120), (10, 100)], Points(front, "makespan", "cost"));
        Assert.Equal(1, front.Knee);
        Assert.True(front.IsComplete);
        Assert.All(front.Plans, plan => Assert.Equal(SolveStatus.Optimal, plan.Status));
    }

    [Fact]
    public void Front_WithoutAPlan_SaysWhy()
    {
        var late = Crashing with { Tasks = [new("dig") { Deadline = 4 }] };

        var only = Assert.Single(Scheduler.Front(late, "makespan", "cost", Quick).Plans);

        Assert.Equal(SolveStatus.Infeasible, only.Status);
        Assert.NotEmpty(only.Conflicts);
    }

    [Fact]
    public void Front_OfOneMeasureTwice_IsRefused() =>
        Assert.Throws<InvalidProblemException>(() => Scheduler.Front(Crashing, "cost", "cost"));

    [Theory]
    [InlineData(ScheduleMethod.Auto, 60)]
    [InlineData(ScheduleMethod.Search, 40)]
    public void Front_OnRandomProblems_EqualsBruteForce(ScheduleMethod method, int seeds) => Seeds.Each(seeds, seed =>
    {
        var problem = RandomProblem.Of(seed) with { EarlierPlan = [] };
        string[] firsts = ["makespan", "cost", "lateness", "preference", "project_time"];
        string[] seconds = ["busy_spread", "cost", "busy_max", "income_spread", "consumption", "makespan", "bonus_min"];
        var first = firsts[seed % firsts.Length];
        var second = seconds[seed % seconds.Length] is var drawn && drawn == first ? "tasks_spread" : drawn;
        var expected = BruteForce.Front(problem, first, second)
            .Select(best => Rounded(best.Measures[first], best.Measures[second]));

        var front = Scheduler.Front(problem, first, second, Quick with { Method = method });

        Assert.Equal(expected.Order(), Points(front, first, second).Order());
        Assert.True(method == ScheduleMethod.Search || front.IsComplete == front.Plans[0].HasPlan);
        var plans = front.Plans.Where(plan => plan.HasPlan);
        Assert.All(plans, plan => Assert.Empty(ScheduleChecker.Check(problem, plan.Tasks).Violations));
    });

    private static List<(decimal, decimal)> Points(Front<ScheduleResult> front, string first, string second) =>
        [.. front.Plans.Where(plan => plan.HasPlan).Select(plan => Rounded(plan.Measures[first], plan.Measures[second]))];

    private static (decimal, decimal) Rounded(decimal first, decimal second) => (Math.Round(first, 5), Math.Round(second, 5));
}
