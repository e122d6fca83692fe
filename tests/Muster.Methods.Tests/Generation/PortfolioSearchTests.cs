using Muster.Methods.Generation;
using Muster.Scheduling;
using Muster.Solving;

namespace Muster.Methods.Tests.Generation;

/// <summary>With about one schedule to build for each task, nearly all gain on a made-up portfolio comes from patches.</summary>
public sealed class PortfolioSearchTests
{
    [Fact]
    public void Search_HalvesTheLatenessOfTheFirstPlan()
    {
        var problem = PortfolioGenerator.Generate(new PortfolioOptions { Tasks = 600 });
        decimal Lateness(int evaluations) =>
            Scheduler.Solve(problem, Options(evaluations) with { Objective = Objective.Ranked("lateness") }).Measures["lateness"];

        Assert.InRange(Lateness(600), 0, Lateness(1) / 2);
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

    private static ScheduleOptions Options(int evaluations) =>
        new() { Method = ScheduleMethod.Search, Evaluations = evaluations, Threads = 1 };
}
