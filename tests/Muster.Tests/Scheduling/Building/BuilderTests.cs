using Muster.Scheduling.Building;
using Muster.Scheduling.Compiled;
using Muster.Scheduling.Model;
using Muster.Scheduling.Search;
using Muster.Tests.Scheduling.Oracle;

namespace Muster.Tests.Scheduling.Building;

public sealed class BuilderTests
{
    [Fact]
    public void Build_FillsAGapThatEarlierJobsLeft()
    {
        var (builder, draft) = Prepare(new ScheduleProblem
        {
            People = [new("ann")],
            Tasks = [new("late") { Duration = 2, Release = 3 }, new("too long") { Duration = 4 }, new("fits") { Duration = 3 }],
        });

        builder.Build(draft);

        Assert.Equal([3, 5, 0], draft.Starts[..3]);
    }

    [Fact]
    public void ShiftLeft_RemovesNeedlessWaiting()
    {
        var (builder, draft) = Prepare(new ScheduleProblem
        {
            People = [new("ann")],
            Tasks = [new("a") { Duration = 2 }, new("b") { Duration = 3, After = [new("a", Lag: 1)] }],
        });
        (draft.Starts[0], draft.Ends[0], draft.Starts[1], draft.Ends[1]) = (4, 6, 20, 23);

        builder.ShiftLeft(draft, stays: _ => false);

        Assert.Equal([0, 3], draft.Starts[..2]);
        Assert.Equal(6, draft.Makespan);
    }

    [Fact]
    public void SortByStart_OfJobsCutOffAtTheHorizon_KeepsTheirLinks()
    {
        var instance = InstanceCompiler.Compile(new ScheduleProblem
        {
            Settings = Small.Dated,
            People = [new("ann"), new("bob")],
            Tasks =
            [
                new("dig") { Duration = 1 },
                new("dug") { Duration = 0, After = ["dig"] },
                new("fill") { Duration = 1, After = ["dug"] },
            ],
            Estimates = [new(Task: "dig", Person: "ann") { Duration = 20_000 }],
        });

        // Ann, who is first to be tried, is free too late to finish within the 100 years.
        instance = instance with { Workers = instance.Workers.SetItem(0, instance.Workers[0] with { From = 20_000 }) };
        var choices = new Choices(instance, new QuickBounds(instance));
        var (builder, draft) = (new Builder(choices), new Draft(choices));
        builder.Build(draft);

        new Justifier(choices, builder, []).SortByStart(draft);

        Assert.True(draft.Starts[2] < draft.Starts[1]);
        Assert.Equal([0, 1, 2], draft.Order);
    }

    [Fact]
    public void BuildingAndJustifying_AllocateNothing() => Seeds.Each(40, seed =>
    {
        var instance = InstanceCompiler.Compile(RandomProblem.Of(seed));
        var choices = new Choices(instance, new QuickBounds(instance));
        if (choices.Ways.Any(ways => ways.Length == 0))
        {
            return;
        }

        var goal = Goal.Ranked(Measure.Makespan);
        var shop = new Workshop(choices, new Incumbent(instance, goal, choices.Quick), new Prices(choices, goal), new(seed, 0));
        var draft = new Draft(choices);
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            shop.Builder.Build(draft, shop.Picker);
            shop.Justifier.PackRight(draft, shop.Picker);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first few passes may let the bookings grow to their size.
        Assert.Equal(0, Enumerable.Range(0, 20).Select(_ => Allocated()).ToList()[^1]);
    });

    private static (Builder Builder, Draft Draft) Prepare(ScheduleProblem problem)
    {
        var instance = InstanceCompiler.Compile(problem);
        var choices = new Choices(instance, new QuickBounds(instance));
        return (new Builder(choices), new Draft(choices));
    }
}
