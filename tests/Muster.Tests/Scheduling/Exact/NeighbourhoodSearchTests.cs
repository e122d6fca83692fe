using Muster.Scheduling.Compiled;
using Muster.Scheduling.Exact;
using Muster.Scheduling.Exact.Neighbourhoods;
using Muster.Scheduling.Model;
using Muster.Tests.Scheduling.Oracle;

namespace Muster.Tests.Scheduling.Exact;

public sealed class NeighbourhoodSearchTests
{
    [Fact]
    public void Step_OffersOnlyValidPlansAndRaisesNoBound() => Seeds.Each(15, seed =>
    {
        var problem = RandomProblem.Of(seed);
        if (Solved.Fresh(problem, "preference").Exactly().Best is not { } start)
        {
            return;
        }

        var incumbent = Solved.Fresh(problem);
        var bound = incumbent.Bound(0);
        incumbent.Offer(start.Plan);
        var search = new NeighbourhoodSearch(incumbent, seed);
        for (var step = 0; step < 3; step++)
        {
            search.Step(CancellationToken.None);
            incumbent.Checked();
        }

        Assert.Equal(bound, incumbent.Bound(0));
    });

    [Fact]
    public void Step_ShortensAPlanOfMoreJobsThanMoveAtOnce()
    {
        // One job after another, all on the first person, where four people and two cranes allow two at a time.
        const int Count = 2 * Part.MostMoving;
        var problem = new ScheduleProblem
        {
            Tasks = [.. Enumerable.Range(0, Count)
                .Select(task => new ProjectTask($"t{task}") { Duration = 2, After = task < 5 ? [] : [new($"t{task - 5}")] })],
            People = [new("a"), new("b"), new("c"), new("d")],
            Resources = [new("crane") { Capacity = 2 }],
            Uses = [new("crane") { Amount = 1 }],
        };
        var incumbent = Solved.Fresh(problem);
        var team = ImmutableArray.Create(new Seat(0, incumbent.Instance.Jobs[0].Modes[0].Crews[0].Candidates[0]));
        incumbent.Offer(new Plan([.. Enumerable.Range(0, Count).Select(job => new Placement(2 * job, 2 * job + 2, 0, team))]));
        var search = new NeighbourhoodSearch(incumbent, 1);

        var gains = Enumerable.Range(0, 8).Count(_ => search.Step(CancellationToken.None));

        Assert.NotEqual(0, gains);
        Assert.InRange(incumbent.Checked()["makespan"], Count, 2 * Count - 2);
    }
}
