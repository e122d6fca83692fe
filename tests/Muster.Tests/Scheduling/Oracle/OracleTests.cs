using Muster.Scheduling;
using Muster.Scheduling.Checking;
using Muster.Scheduling.Model;

namespace Muster.Tests.Scheduling.Oracle;

public sealed class OracleTests
{
    [Fact]
    public void BruteForce_AgreesWithTheCheckerOnEveryMeasure() => Seeds.Each(300, seed =>
    {
        var problem = RandomProblem.Of(seed);
        foreach (var outcome in BruteForce.Front(problem, problem.DefaultObjective().Measures))
        {
            var check = ScheduleChecker.Check(problem, outcome.Tasks);

            Assert.Empty(check.Violations);
            Assert.All(check.Measures, measure =>
                Assert.Equal((measure.Key, outcome.Measures[measure.Key]), (measure.Key, measure.Value)));
        }
    });

    [Fact]
    public void RandomProblems_AreMostlyButNotAlwaysFeasible()
    {
        var feasible = Enumerable.Range(1, 300).Count(seed => BruteForce.Front(RandomProblem.Of(seed)).Count > 0);

        Assert.InRange(feasible, 200, 290);
    }

    [Fact]
    public void BruteForce_FindsTheTradeOffBetweenTimeAndCost()
    {
        // Both on the cheap person take 4 days for 40; sharing takes 2 days for 20 + 60.
        var problem = new ScheduleProblem
        {
            Tasks = [new("a") { Duration = 2 }, new("b") { Duration = 2 }],
            People = [new("cheap") { Rate = 10 }, new("dear") { Rate = 30 }],
        };

        var front = BruteForce
            .Front(problem, "makespan", "cost")
            .Select(point => (point.Measures["makespan"], point.Measures["cost"]));

        Assert.Equal([(2, 80), (4, 40)], front.Order());
    }
}
