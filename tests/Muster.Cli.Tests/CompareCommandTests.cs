using Muster.Tests;

namespace Muster.Cli.Tests;

public sealed class CompareCommandTests
{
    private static readonly string[] Briefly = ["--runs", "6", "--evaluations", "200"];

    [Fact]
    public void Compare_AsJson_SumsUpTheRunsOfEachMethod()
    {
        var run = Run.Of(["compare", Repository.Example("welfare"), "--methods", "random,SEARCH", .. Briefly, "--json"]).Exits(0);

        var methods = run.Json.List("methods");
        var values = methods[0].List("runs").ConvertAll(each => each.Number("value"));
        Assert.Equal(["random", "search"], methods.Select(method => method.Text("name")));
        Assert.Equal((6, values.Min()), (values.Count, methods[0].Number("best")));
        Assert.Equal(values.Average(), methods[0].Number("mean"), 8);
        Assert.True(methods[0].Number("deviation") > 0 && methods[0].Number("seconds") > 0);
        Assert.Equal(("search", 0.03125m), (run.Json.Text("leader"), methods[0].Number("p_value")));
        Assert.Equal(1, methods[0].List("runs")[0].List("history")[0].Number("evaluations"));
    }

    [Fact]
    public void Compare_OnOffers_NamesTheLeaderAndWritesFiles()
    {
        using var scratch = new Scratch();
        var input = Repository.Example("agency");

        var run = Run.Of(["compare", input, "--methods", "local,auto", .. Briefly, "-o", scratch["c.csv"]]).Exits(0);

        Assert.StartsWith("auto leads, with a mean score of 0.862344", run.Out, StringComparison.Ordinal);
        Assert.Equal(3, File.ReadAllLines(scratch["c.csv"]).Length);
    }

    [Theory]
    [InlineData("welfare", "'tabu' is not a method for 'schedule'", "--methods", "swo,tabu")]
    [InlineData("welfare", "cannot be written as .ics", "-o", "c.ics")]
    [InlineData("welfare", "There is no measure 'speed'", "--objective", "speed")]
    [InlineData("railway-units", "Compare takes tasks or offers")]
    public void Compare_WithBadUsage_SaysWhy(string example, string message, params string[] options) =>
        Assert.Contains(
            message, Run.Of(["compare", Repository.Example(example), .. options]).Exits(2).Error, StringComparison.Ordinal);

    [Fact]
    public void Schedule_ByStagedDp_PicksTheTeamOfChensTable7()
    {
        var run = Run.Schedule(Repository.Example("rd-teams"), "--method", "staged-dp", "--json").Exits(0);

        Assert.Equal((16, 2352), (run.Measure("makespan"), run.Measure("cost")));
    }
}
