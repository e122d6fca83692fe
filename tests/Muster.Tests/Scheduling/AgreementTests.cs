using Muster.Scheduling;
using Muster.Solving;
using Muster.Tests.Scheduling.Oracle;

namespace Muster.Tests.Scheduling;

/// <summary>Every method against brute force, on random problems that mix all features. Solving also runs the checker.</summary>
public sealed class AgreementTests
{
    [Fact]
    public void Search_FindsWhatBruteForceFinds() => Seeds.Each(200, seed => Agree(seed, ScheduleMethod.Search));

    [Fact]
    public void Exact_ProvesWhatBruteForceFinds() => Seeds.Each(60, seed => Agree(seed, ScheduleMethod.Exact));

    [Fact]
    public void Auto_ProvesWhatBruteForceFinds() => Seeds.Each(60, seed => Agree(seed, ScheduleMethod.Auto));

    private static void Agree(int seed, ScheduleMethod method)
    {
        var problem = RandomProblem.Of(seed);

        var result = problem.Solved(method);

        if (BruteForce.Optimum(problem, result.Objective, result.HasPlan ? result.Scales : null) is not { } best)
        {
            Assert.True(
                result.Status == SolveStatus.Infeasible || (method, result.Status) is (ScheduleMethod.Search, SolveStatus.Unknown)
            );
            return;
        }

        Assert.True(
            result.Status == SolveStatus.Optimal || (method, result.Status) is (ScheduleMethod.Search, SolveStatus.Feasible),
            $"{result.Status}");
        var (expected, found) = (
            Outcome.Ranks(result.Objective, best.Measures, result.Scales),
            Outcome.Ranks(result.Objective, result.Measures, result.Scales));
        Assert.True(
            expected.Zip(found).All(rank => Math.Abs(rank.First - rank.Second) < 1e-5m),
            $"{result.Objective}: {string.Join(", ", found)} ({result.Status}), not {string.Join(", ", expected)}");
        var bound = result.Score is null ? Outcome.Signed(result.Objective.Measures.First(), result.Bound!.Value) : result.Bound;
        Assert.True(bound <= expected[0] + 1e-5m, $"The bound {bound} is above the optimum {expected[0]}");
    }
}
