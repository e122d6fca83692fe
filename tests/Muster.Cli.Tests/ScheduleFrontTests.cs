using Muster.Tests;

namespace Muster.Cli.Tests;

public sealed class ScheduleFrontTests
{
    private static Run Teams(params string[] options) => Run.Schedule(Repository.Example("rd-teams"), ["--json", .. options]);

    [Fact]
    public void Pareto_GivesThePublishedTradeOff()
    {
        var run = Teams("--pareto", "makespan,cost").Exits(0);

        var front = run.Json.GetProperty("front").EnumerateArray().ToList();
        var measures = front.Select(plan => plan.GetProperty("measures"));
        Assert.Equal([(16m, 2352m), (17m, 2244m)], measures.Select(own => (own.Number("makespan"), own.Number("cost"))));
        Assert.Single(front, plan => plan.GetProperty("knee").GetBoolean());
        Assert.True(run.Json.GetProperty("complete").GetBoolean());
        Assert.Equal("optimal", run.Status);
    }

    [Fact]
    public void Pick_GivesAnOrdinaryResult()
    {
        var run = Teams("--pareto", "makespan,cost", "--pick", "2").Exits(0);

        Assert.Equal((17, 2244), (run.Measure("makespan"), run.Measure("cost")));
        Assert.False(run.Json.TryGetProperty("front", out _));
    }

    [Theory]
    [InlineData("Pick from 1 to 2", "--pareto", "makespan,cost", "--pick", "3")]
    [InlineData("Add --pareto", "--pick", "1")]
    [InlineData("two different measures", "--pareto", "cost,cost")]
    [InlineData("--method auto, search or exact", "--pareto", "makespan,cost", "--method", "swo")]
    [InlineData("Leave out --relax", "--pareto", "makespan,cost", "--relax")]
    public void Misuse_IsExplained(string remedy, params string[] options) =>
        Assert.Contains(remedy, Teams(options).Exits(2).Error, StringComparison.Ordinal);
}
