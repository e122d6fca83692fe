using Muster.Scheduling;
using Muster.Tests.Scheduling.Oracle;

namespace Muster.Tests.Scheduling.Exact;

public sealed class ExactSolverTests
{
    [Fact]
    public void Run_ProvesWhatBruteForceFinds() => Seeds.Each(150, seed =>
    {
        var problem = RandomProblem.Of(seed);
        var incumbent = Solved.Fresh(problem).Exactly();

        var best = BruteForce.Optimum(problem, null, incumbent.Scales());
        Assert.Equal((best is null, best is not null), (incumbent.IsInfeasible, incumbent.IsOptimal));
        if (best is not null)
        {
            var expected = Outcome.Ranks(problem.DefaultObjective(), best.Measures, incumbent.Scales());
            var actual = Outcome.Ranks(problem.DefaultObjective(), incumbent.Checked(), incumbent.Scales());
            Assert.Equal(expected, actual, (first, second) => Math.Abs(first - second) < 1e-4m);
        }
    });
}
