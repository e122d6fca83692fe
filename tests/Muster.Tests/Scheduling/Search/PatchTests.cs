using Muster.Scheduling.Building;
using Muster.Scheduling.Checking;
using Muster.Scheduling.Compiled;
using Muster.Scheduling.Model;
using Muster.Scheduling.Search;
using Muster.Tests.Scheduling.Oracle;

namespace Muster.Tests.Scheduling.Search;

public sealed class PatchTests
{
    private static readonly ScheduleProblem Relay = new()
    {
        People = [new("ann"), new("bob")],
        Tasks =
        [
            new("first") { Duration = 2 },
            new("second") { Duration = 2, After = ["first"] },
            new("aside") { Duration = 1, Release = 9 },
        ],
        Estimates = [new(Task: "first", Person: "bob") { Duration = 5 }],
    };

    [Fact]
    public void Rebooking_PushesSuccessorsAndLeavesTheRest()
    {
        var (shop, draft, patch) = Booked(Relay, seed: 1)!.Value;

        patch.LiftAndStaff(0, GivenToBob(shop, draft));

        Assert.True(patch.TryRebook([99, 99, 99]));
        Assert.Equal([0, 1], patch.Jobs.ToArray());
        Assert.Equal([0, 5, 9], draft.Starts[..3]);
    }

    [Fact]
    public void Rebooking_FailsIfItPushesASuccessorPastItsLatestEnd()
    {
        var (shop, draft, patch) = Booked(Relay, seed: 1)!.Value;

        patch.LiftAndStaff(0, GivenToBob(shop, draft));

        Assert.False(patch.TryRebook([99, 6, 99]));
        patch.Undo();
        Assert.Equal([2, 4, 10], draft.Ends[..3]);
    }

    /// <summary>A booking that an undone patch left behind, or failed to restore, would let two jobs clash later.</summary>
    [Fact]
    public void PatchesKeptAndUndone_NeverOverbookAnyone() => Seeds.Each(200, seed =>
    {
        var problem = RandomProblem.Of(seed);
        if (Booked(problem, seed) is not var (shop, draft, patch) || shop.Choices.Open.Length == 0)
        {
            return;
        }

        var pressure = new Pressure(shop.Choices, shop.Goal);
        pressure.Begin(draft, rank: 0);
        var moves = new PatchMoves(shop, draft, patch, pressure);
        var latestEnds = shop.Choices.Instance.Jobs.Select(job => job.Deadline).ToArray();
        for (var round = 0; round < 10; round++)
        {
            var before = Describe(draft);
            moves.LiftAround(shop.Choices.Open[shop.Dice.Below(shop.Choices.Open.Length)]);
            if (patch.TryRebook(latestEnds) && shop.Dice.Chance(0.5))
            {
                patch.Keep();
            }
            else
            {
                patch.Undo();
                Assert.Equal(before, Describe(draft));
            }

            var violations = ScheduleChecker.Check(problem, draft.ToPlan().ToTasks(shop.Choices.Instance)).Violations;
            Assert.DoesNotContain(violations, violation => violation.Rule is "capacity" or "resource" or "calendar" or "skill");
        }
    });

    private static string Describe(Draft draft) => string.Join(
        "; ", draft.ToPlan().Jobs.Select(job => $"{job.Start}-{job.End} {job.Mode} {string.Join(' ', job.Team)}"));

    private static Draft GivenToBob(Workshop shop, Draft draft)
    {
        var proposed = new Draft(shop.Choices);
        proposed.CopyFrom(draft);
        proposed.Set(0, draft.Ways[0], [new Seat(0, draft.Ways[0].Applicants[1].Member)]);
        return proposed;
    }

    /// <summary>Null if the first draft does not obey every rule.</summary>
    private static (Workshop Shop, Draft Draft, Patch Patch)? Booked(ScheduleProblem problem, int seed)
    {
        var instance = InstanceCompiler.Compile(problem);
        var choices = new Choices(instance, new QuickBounds(instance));
        if (choices.Ways.Any(ways => ways.Length == 0))
        {
            return null;
        }

        var goal = Goal.Ranked(Measure.Makespan);
        var shop = new Workshop(choices, new Incumbent(instance, goal, choices.Quick), new Prices(choices, goal), new(seed, 0));
        var (draft, fitness) = (new Draft(choices), new Fitness(1));
        shop.Evaluate(draft, fitness);
        var patch = new Patch(shop, draft, shop.Scorer);
        patch.Begin();
        return fitness.IsFeasible ? (shop, draft, patch) : null;
    }
}
