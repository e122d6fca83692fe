using Muster.Scheduling;
using Muster.Scheduling.Model;
using Muster.Scheduling.Risk;
using Muster.Solving;
using static Muster.Tests.Scheduling.Small;

namespace Muster.Tests.Scheduling.Risk;

/// <summary>
/// PERT(4, 10, 16) is 4 + 12 × Beta(3, 3): its mean is 10, its variance 36/7, and a share 10x³ − 15x⁴ + 6x⁵ of it lies
/// below 4 + 12x. Each tolerance is about four standard errors of 20,000 runs.
/// </summary>
public sealed class RiskTests
{
    private static readonly RiskOptions Many = new() { Runs = 20_000 };

    [Fact]
    public void ASkewedTask_HasThePertMeanAndCostsByItsLength()
    {
        var risk = Simulate(
            new() { Tasks = [Uncertain("a") with { Pessimistic = 28, Cost = 5 }], People = [new("ann") { Rate = 10 }] });

        Near(12, risk.Overall.Finish.Mean, 0.12);
        Near(125, risk.Overall.Cost.Mean, 1.2);
    }

    [Fact]
    public void AChain_AddsMeansAndVariances()
    {
        var chain = Enumerable
            .Range(0, 14)
            .Select(task => Uncertain($"{task}") with { After = task == 0 ? [] : [$"{task - 1}"] });

        var risk = Simulate(new() { Tasks = [.. chain] });

        // The sum is all but normal, with a variance of 14 × 36/7.
        Near(140, risk.Overall.Finish.P50, 0.3);
        Near(140 + 0.8416 * Math.Sqrt(72), risk.Overall.Finish.P80, 0.4);
        Near(140 + 1.6449 * Math.Sqrt(72), risk.Overall.Finish.P95, 0.5);
        Assert.All(risk.Tasks, task => Assert.Equal(1, task.Criticality));
    }

    [Fact]
    public void ParallelTasks_MultiplyTheirChances()
    {
        var tasks = "abc".Select(id => Uncertain($"{id}") with { Project = "p", Due = 13 });

        var risk = Simulate(new() { Tasks = [.. tasks], Projects = [new("p") { Due = 10 }] });

        Near(0.125, risk.DueDates[0].Chance, 0.01);
        Near(Below(13), risk.DueDates[1].Chance, 0.01);
        Assert.Equal(0.8, Math.Pow(Below((double)risk.Projects[0].Finish.P80), 3), 0.012);
        Assert.All(risk.Tasks, task => Near(1.0 / 3, task.Criticality, 0.014));
        Near(Math.Pow(Below(12), 3), risk.Overall.Distribution.Single(bin => bin.End == 12).Cumulative, 0.014);
    }

    [Fact]
    public void APersonOrAResource_KeepsItsTasksInTurn()
    {
        var tasks = new ScheduleProblem { Tasks = [Uncertain("a"), Uncertain("b")] };

        Near(20, Simulate(tasks with { People = [new("ann")] }).Overall.Finish.Mean, 0.1);
        Near(
            20,
            Simulate(
                tasks with
                {
                    Resources = [new("crane") { Capacity = 3 }],
                    Uses = [new("crane") { Amount = 2 }],
                }).Overall.Finish.Mean,
            0.1);
    }

    [Fact]
    public void ALinkBetweenEnds_HoldsInEveryRun()
    {
        var second = new ProjectTask("b") { Duration = 2, After = [new Link("a", LinkType.FinishToFinish, 1)] };

        var risk = Simulate(new() { Tasks = [Uncertain("a"), second] });

        Near(11, risk.Overall.Finish.Mean, 0.07);
        Assert.All(risk.Tasks, task => Assert.Equal(1, task.Criticality));
    }

    [Fact]
    public void ARunThatReachesAnAbsence_WaitsForItsEnd()
    {
        var away = new Absence("ann", Monday.AddDays(14), Monday.AddDays(18));

        var risk = Simulate(new() { Settings = Dated, Tasks = [Uncertain("a")], People = [new("ann")], Absences = [away] });

        // 80% of the runs need at most 12.08 days, and so end on the third day after the week away.
        Assert.Equal((Monday.AddDays(11), Monday.AddDays(23)), (risk.Overall.FinishDate!.Planned, risk.Overall.FinishDate.P80));
    }

    [Fact]
    public void Spread_VariesOnlyTheWorkThatIsLeft()
    {
        var problem = new ScheduleProblem { Tasks = [new("a") { Duration = 100, ActualStart = 0 }] }.From([], 90);

        Assert.Equal(0.95, Below((double)Simulate(problem, Many with { Spread = 0.6m }).Overall.Finish.P95 - 90), 0.007);
    }

    [Fact]
    public void TheSameSeed_GivesTheSameResultOnAnyThreads()
    {
        var problem = new ScheduleProblem { Tasks = [Uncertain("a"), Uncertain("b")] };
        Forecast<decimal> Finish(int seed, int threads) =>
            Simulate(
                problem,
                new()
                {
                    Runs = 950,
                    Seed = seed,
                    Threads = threads,
                }).Overall.Finish;

        Assert.Equal(Finish(1, 1), Finish(1, 3));
        Assert.NotEqual(Finish(1, 1), Finish(2, 1));
    }

    [Fact]
    public void AnOptimisticLengthAboveTheTasksOwn_IsAnError()
    {
        var fault = Assert.Throws<InvalidProblemException>(() =>
            Simulate(new() { Tasks = [Uncertain("a") with { Optimistic = 11 }] }));

        Assert.Equal(new InputCell("tasks", 0, "optimistic"), Assert.Single(fault.Errors).Cell);
    }

    private static ProjectTask Uncertain(string id) => new(id) { Duration = 10, Optimistic = 4, Pessimistic = 16 };

    private static double Below(double length) => (length - 4) / 12 is var x ? x * x * x * (10 - 15 * x + 6 * x * x) : 0;

    private static void Near(double expected, decimal actual, double tolerance) =>
        Assert.Equal(expected, (double)actual, tolerance);

    private static RiskResult Simulate(ScheduleProblem problem, RiskOptions? options = null) =>
        RiskSimulator.Simulate(problem, problem.Solved(ScheduleMethod.Search, evaluations: 20).Tasks, options ?? Many);
}
