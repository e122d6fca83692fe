using Google.OrTools.ModelBuilder;
using Muster.Tests;

namespace Muster.Cli.Tests;

public sealed class StaffingCommandTests : IDisposable
{
    private static readonly string[] ByWork = ["--evaluations", "30000"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Allocate_FromToday_ListsTheTransfers()
    {
        var run = Run.Of("allocate", Clerks(), "--json").Exits(0);

        var transfer = Assert.Single(run.Json.List("transfers"));
        Assert.Equal((90, 2), (run.Measure("profit"), run.Measure("transfers")));
        Assert.Equal(("b", "a", 2), (transfer.Text("from"), transfer.Text("to"), transfer.Number("people")));
    }

    [Fact]
    public void Allocate_Pareto_GivesEachTransferItsWorth()
    {
        var run = Run.Of(["allocate", Clerks(), "--pareto", "transfers,profit", "--json", .. ByWork]).Exits(0);

        Assert.Equal([70, 80, 90], run.Json.List("front").Select(plan => plan.GetProperty("measures").Number("profit")));
        Assert.Equal([10, 10], run.Json.List("trade_off").Skip(1).Select(row => row.Number("price")));
        Run.Of("check", scratch.Input, scratch.Save("front.json", run.Out)).Exits(0);
    }

    [Fact]
    public void Allocate_LimitsThatClash_ExitsWithTheirNumbersAndRows()
    {
        Clerks();
        scratch.With("units", "id,max", "a,2", "b,1");

        var run = Run.Of(["allocate", scratch.Input, "--json", .. ByWork]).Exits(1);

        var conflict = Assert.Single(run.Json.List("conflicts"));
        Assert.Equal(
            "These 3 limits cannot all be met: clerk has 5 people to place; " +
            "a takes at most 2 people, b takes at most 1 person (together 3).",
            conflict.Text("message"));
        Assert.Equal(3, conflict.List("rows").Count);
        Assert.Contains("a takes at most 4 people instead of 2", conflict.Text("remedy"), StringComparison.Ordinal);
    }

    [Fact]
    public void Plan_ParetoInFractions_PricesEachJobSavedHigherThanTheLast()
    {
        var run =
            Run.Of(
                [
                    "plan",
                    Repository.Example("williams-manpower"),
                    "--pareto",
                    "dismissals,cost",
                    "--fractional",
                    "--json",
                    .. ByWork]);

        var rows = run.Exits(0).Json.List("trade_off");
        var prices = rows.Skip(1).Select(row => decimal.Round(row.Number("price"), 2)).ToList();
        Assert.Equal((1_441_390, 498_677), (decimal.Round(rows[0].Number("cost")), decimal.Round(rows[^1].Number("cost"))));
        Assert.Equal(prices.OrderDescending(), prices);
        Assert.Equal(17, rows.Count);
    }

    [Fact]
    public void Plan_OnScreen_ShowsFlowsThatAddUp()
    {
        scratch.With("grades", "id,headcount,attrition,new_attrition,hire_cost", "nurse,20,10%,25%,100")
            .With("demand", "period,grade,people", "2027,nurse,24");

        var lines = Run.Of(["plan", scratch.Input, .. ByWork])
            .Exits(0)
            .Out.Split('\n')
            .Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)));

        Assert.Contains("Period 2027", lines);
        Assert.Contains("nurse 20 -4 8 0 0 0 0 24 24", lines);
        Assert.Contains("move_losses 0", lines);
    }

    [Theory]
    [InlineData("allocate", "railway-units", 3_156_000)]
    [InlineData("plan", "williams-manpower", 498_700)]
    public void ExportModel_AnotherSolverFindsTheSameOptimum(string command, string example, double optimum)
    {
        Run.Of([command, Repository.Example(example), "--export-model", scratch["model.mps"], .. ByWork]).Exits(0);

        var (model, solver) = (new Model(), new Solver("scip"));
        Assert.True(model.ImportFromMpsString(File.ReadAllText(scratch["model.mps"])));
        Assert.Equal(SolveStatus.OPTIMAL, solver.Solve(model));
        Assert.Equal(optimum, solver.ObjectiveValue, 1e-3);
    }

    [Fact]
    public void ExportModel_AsLp_KeepsEveryDigitAndMakesNamesPlain()
    {
        scratch.With("grades", "id,headcount", "clerk 1,5").With("units", "id,max", "Köln,5");
        scratch.With("staffing", "grade,unit,benefit", "clerk 1,Köln,1234567.89");

        Run.Of("allocate", scratch.Input, "--export-model", scratch["model.lp"]).Exits(0);

        const string Expected = """
            Maximize
             objective: + 1234567.89 people_clerk_1_K_ln + 0 constant
            Subject To
             headcount_clerk_1: + 1 people_clerk_1_K_ln = 5
             unit_max_K_ln: + 1 people_clerk_1_K_ln <= 5
            Bounds
             constant = 1
             0 <= people_clerk_1_K_ln <= 5
            Generals
             people_clerk_1_K_ln
             constant
            End

            """;
        Assert.Equal(Expected, File.ReadAllText(scratch["model.lp"]));
    }

    [Fact]
    public void Fill_Candidates_TellsWhereTheyGo()
    {
        var run = Run.Of("fill", Repository.Example("two-offers"), "--candidates", "3", "--json").Exits(0);

        var candidates = run.Json.GetProperty("candidates");
        Assert.Equal((25, 0.5m), (candidates.Number("profit"), candidates.Number("lowest_fill_ratio")));
        Assert.Equal(
            [(2, 1), (1, 0.5m)],
            candidates.List("offers").Select(row => (row.Number("people"), row.Number("fill_ratio"))));
    }

    [Fact]
    public void Fill_WeightsAndBalance_AreKeptForTheCheck()
    {
        var input = Repository.Example("two-offers");
        var run = Run.Of("fill", input, "--weights", "1,0,0.1", "--balance", "cumulative", "--json").Exits(0);

        Assert.Equal(["o1", "o1", "o2", "o2"], run.Json.List("order").Select(id => id.GetString()));
        Assert.Equal(
            run.Json.Number("score"),
            Run.Of("check", input, scratch.Save("order.json", run.Out), "--json").Exits(0).Json.Number("score"));
        Run.Of("check", input, scratch.Save("boast.json", """{"score": 1, "order": ["o2", "o2", "o1", "o1"]}""")).Exits(1);
    }

    [Fact]
    public void Fill_FilledAboveCapacity_NamesTheRow()
    {
        var run = Run.Of("fill", scratch.Save("list.csv", "id,capacity,filled\na,2,1\nb,2,3\n")).Exits(2);

        Assert.Contains("row 3", run.Error, StringComparison.Ordinal);
        Assert.Contains("above its capacity of 2", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Fill_PublishedMethod_ReportsItsEvaluationsAndHistory()
    {
        var run = Run.Of(
            "fill",
            Repository.Example("agency"),
            "--method",
            "local",
            "--operator",
            "insert",
            "--evaluations",
            "300",
            "--json");

        Assert.Equal(("feasible", 300), (run.Exits(0).Status, run.Json.Number("evaluations")));
        Assert.Equal((double)run.Json.Number("score"), (double)run.Json.List("history")[^1].Number("value"), 1e-9);
    }

    [Theory]
    [InlineData("fill", "two-offers", "--weights 1,2")]
    [InlineData("fill", "two-offers", "--weights 0,0,0")]
    [InlineData("fill", "two-offers", "--weights 1,1,1 --objective profit")]
    [InlineData("fill", "two-offers", "--objective cost")]
    [InlineData("fill", "two-offers", "--pareto profit,profit")]
    [InlineData("fill", "two-offers", "--pareto profit,balance --method ga")]
    [InlineData("fill", "two-offers", "--crossover cycle")]
    [InlineData("plan", "railway-years", "--export-model model.txt")]
    [InlineData("plan", "railway-years", "--objective profit")]
    [InlineData("allocate", "railway-units", "--pareto profit,cost")]
    public void BadOption_IsRefusedByName(string command, string example, string options)
    {
        var run = Run.Of([command, Repository.Example(example), .. options.Split(' ')]).Exits(2);

        Assert.Contains(options.Split(' ')[0], run.Error, StringComparison.Ordinal);
    }

    private string Clerks() => scratch
        .With("grades", "id,headcount,salary", "clerk,5,10")
        .With("units", "id,max", "a,4", "b,")
        .With("staffing", "grade,unit,benefit,current", "clerk,a,30,2", "clerk,b,20,3")
        .Input;
}
