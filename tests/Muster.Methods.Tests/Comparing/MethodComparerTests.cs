using Muster.Filling;
using Muster.Methods.Comparing;
using Muster.Methods.Generation;
using Muster.Methods.Tests.Scheduling;
using Muster.Scheduling;
using Muster.Solving;

namespace Muster.Methods.Tests.Comparing;

public sealed class MethodComparerTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public void Compare_Schedules_HoldsTheRunsOfEachSeedWhateverTheThreads()
    {
        var problem = WelfareGenerator.Generate();
        var options = new SolveOptions { Evaluations = 300, Seed = 5, Threads = 3 };

        var comparison = MethodComparer.Compare(problem, new ComparisonOptions(["random", "search"]) { Runs = 6 }, options, Stop);

        var random = comparison.Methods[0];
        var alone =
            Enumerable.Range(5, 6).Select(seed => ScheduleMethodsTests.Run("random", problem, 300, seed).Result.Score).ToList();
        Assert.Equal(alone, random.Runs.Select(run => run.Value));
        Assert.Equal(
            ("score", "search", alone.Min(), 2.0 / 64), (comparison.Measure, comparison.Leader, random.Best, random.PValue));
        Assert.All(
            comparison.Methods.SelectMany(method => method.Runs), run => Assert.Equal((double)run.Value!, run.History[^1].Value));
    }

    [Fact]
    public void Compare_Offers_PrefersTheHigherScore()
    {
        var options = new FillOptions { Evaluations = 50 };

        var comparison = MethodComparer.Compare(OfferGenerator.Generate(10), new(["random", "auto"]) { Runs = 3 }, options, Stop);

        Assert.Equal(("auto", SolveStatus.Optimal), (comparison.Leader, comparison.Status));
        Assert.Equal(comparison.Methods[0].Values[^1], comparison.Methods[0].Best);
    }

    [Fact]
    public void Compare_WhenCancelled_HoldsNoRunThatWasCutShort()
    {
        var comparison =
            MethodComparer.Compare(WelfareGenerator.Generate(), new(["swo"]), new SolveOptions(), new CancellationToken(true));

        Assert.Equal((SolveStatus.Unknown, null, 0), (comparison.Status, comparison.Leader, comparison.Methods[0].Runs.Length));
    }

    [Fact]
    public void Standings_CountARunWithoutAPlanAsTheWorst()
    {
        var objective = Objective.Ranked("cost");
        var standings = new Standings(objective, _ => false, scoreIsMaximised: false);
        Entry Enter(string method, int seed, decimal? cost) => new(
            method,
            new ScheduleResult { Status = cost is null ? SolveStatus.Unknown : SolveStatus.Feasible, Objective = objective },
            new Trial(seed, cost, Seconds: 1));

        var comparison = standings.Compare(
            ["lucky", "steady"],
            [
                Enter("lucky", 1, 1), Enter("lucky", 2, null), Enter("lucky", 3, null),
                Enter("steady", 1, 2), Enter("steady", 2, 4), Enter("steady", 3, 6),
            ]);

        var (lucky, steady) = (comparison.Methods[0], comparison.Methods[1]);
        Assert.Equal(("steady", 2, 4, 6, 2), (comparison.Leader, steady.Best, steady.Mean, steady.Worst, steady.Deviation));
        Assert.Equal((1, 0, 2 * 2.0 / 8), (lucky.Mean, lucky.Deviation, lucky.PValue));
    }
}
