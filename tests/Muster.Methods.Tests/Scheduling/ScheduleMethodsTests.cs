using Muster.Methods.Generation;
using Muster.Methods.Scheduling;
using Muster.Scheduling;
using Muster.Scheduling.Checking;
using Muster.Scheduling.Model;
using Muster.Solving;
using Muster.Tests.Scheduling.Oracle;

namespace Muster.Methods.Tests.Scheduling;

public sealed class ScheduleMethodsTests
{
    private static readonly ScheduleProblem Portfolio =
        PortfolioGenerator.Generate(new PortfolioOptions { Tasks = 30, People = 8 });
    private static readonly ScheduleProblem Welfare = WelfareGenerator.Generate(new GeneratorOptions { Projects = 4 });
    private static readonly Lazy<decimal?> RandomScore = new(() => MeanScore("random"));

    private static readonly Lazy<List<ScheduleProblem>> Solvable = new(() =>
    {
        var options = new ScheduleOptions { Method = ScheduleMethod.Search, Evaluations = 100, Threads = 1 };
        return [.. Enumerable.Range(1, 100).Select(RandomProblem.Of).Where(problem => Scheduler.Solve(problem, options).HasPlan)];
    });

    public static TheoryData<string> Methods => [.. ScheduleMethods.Names];

    // With its learning factor of 0.1, pso-wu stalls and loses to random sampling, as docs/papers.md shows.
    public static TheoryData<string> Searches => [.. ScheduleMethods.Names.Except(["random", "staged-dp", "pso-wu"])];

    [Theory]
    [MemberData(nameof(Methods))]
    public void Run_GivesACheckedPlanThatRepeatsForASeed(string method)
    {
        var (first, second) = (Run(method, Portfolio, 400, seed: 3), Run(method, Portfolio, 400, seed: 3));

        Assert.Empty(ScheduleChecker.Check(Portfolio, first.Result.Tasks).Violations);
        Assert.Equal(Describe(first), Describe(second));
        Assert.Equal(
            first.History.Select(step => (step.Evaluations, step.Value)),
            second.History.Select(step => (step.Evaluations, step.Value)));
        Assert.Equal(method == "staged-dp", Describe(first) == Describe(Run(method, Portfolio, 400, seed: 4)));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Run_KeepsToItsEvaluations(string method)
    {
        foreach (var budget in new[] { 1, 2, 11, 29, 101, 333 })
        {
            var run = Run(method, Portfolio, budget);

            Assert.True(run.Result.HasPlan);
            Assert.InRange(run.Evaluations, method == "staged-dp" ? 1 : budget, budget);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Run_WhenCancelled_StillGivesAPlan(string method)
    {
        var run =
            ScheduleMethods.Run(method, Portfolio, new SolveOptions { Evaluations = long.MaxValue }, new CancellationToken(true));

        Assert.Equal((true, 1), (run.Result.HasPlan, run.Evaluations));
    }

    /// <summary>A plan that broke a rule would make the checker throw.</summary>
    [Theory]
    [InlineData("swo")]
    [InlineData("coevolution")]
    [InlineData("staged-dp")]
    public void Run_OnProblemsWithEveryFeature_MostlyFindsAPlanWhereOneExists(string method)
    {
        var solved = Solvable.Value.Count(problem => Run(method, problem, 150).Result.HasPlan);

        Assert.True(solved > 30 && solved >= 0.85 * Solvable.Value.Count, $"{solved} of {Solvable.Value.Count}");
    }

    [Theory]
    [MemberData(nameof(Searches))]
    public void Run_BeatsRandomSampling(string method)
    {
        var (own, random) = (MeanScore(method), RandomScore.Value);

        Assert.True(own < random, $"{own} against {random}");
    }

    [Fact]
    public void Run_OnAnImpossibleProblem_SaysWhy()
    {
        var problem = new ScheduleProblem { Tasks = [new("a") { Duration = 5, Deadline = 3 }] };

        var result = Run("swo", problem, 10).Result;

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.NotEmpty(result.Conflicts);
    }

    internal static MethodRun<ScheduleResult> Run(string method, ScheduleProblem problem, long evaluations, int seed = 1) =>
        ScheduleMethods.Run(
            method, problem, new SolveOptions { Evaluations = evaluations, Seed = seed }, TestContext.Current.CancellationToken);

    private static decimal? MeanScore(string method) =>
        Enumerable.Range(1, 4).Average(seed => Run(method, Welfare, 3000, seed).Result.Score);

    private static string Describe(MethodRun<ScheduleResult> run) =>
        string.Join(';', run.Result.Tasks.Select(task => (task.Start, string.Join(',', task.Team))));
}
