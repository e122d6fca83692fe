using Muster.Methods.Generation;
using Muster.Scheduling;
using Muster.Solving;

namespace Muster.Methods.Tests.Generation;

/// <summary>Made-up portfolios with at most one schedule to build for each task, where nearly all gain is from patches.</summary>
public sealed class PortfolioSearchTests
{
    [Fact]
    public void Search_CutsTheLatenessOfTheFirstPlanToAQuarter()
    {
        var problem = PortfolioGenerator.Generate(new PortfolioOptions { Tasks = 600 });
        decimal Lateness(int evaluations) =>
            Scheduler.Solve(problem, Options(evaluations) with { Objective = Objective.Ranked("lateness") }).Measures["lateness"];

        Assert.InRange(Lateness(600), 0, Lateness(1) / 4);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Search_FindsAPlanThatKeepsTightDeadlines(int seed)
    {
        var problem = PortfolioGenerator.Generate(new PortfolioOptions { Tasks = 600, Deadlines = true, Seed = seed });

        Assert.True(Scheduler.Solve(problem, Options(600), TestContext.Current.CancellationToken).HasPlan);
    }

    [Fact]
    public void Exact_OnAProblemTooLargeToModel_StillGivesAPlanAndABound()
    {
        var problem = PortfolioGenerator.Generate(new PortfolioOptions { Tasks = 3000 });
        var options = Options(1) with { Method = ScheduleMethod.Exact, Objective = Objective.Ranked("makespan") };

        var result = Scheduler.Solve(problem, options, TestContext.Current.CancellationToken);

        Assert.Equal(SolveStatus.Feasible, result.Status);
        Assert.InRange(result.Bound!.Value, 1, result.Measures["makespan"] - 1);
    }

    private static ScheduleOptions Options(int evaluations) =>
        new() { Method = ScheduleMethod.Search, Evaluations = evaluations, Threads = 1 };
}
