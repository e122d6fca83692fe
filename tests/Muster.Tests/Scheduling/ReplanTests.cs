using Muster.Scheduling;
using Muster.Scheduling.Explaining;
using Muster.Scheduling.Model;
using Muster.Solving;
using static Muster.Tests.Scheduling.Small;

namespace Muster.Tests.Scheduling;

public sealed class ReplanTests
{
    private static readonly ScheduleProblem Chain = new()
    {
        Tasks = [new("a") { Duration = 2 }, new("b") { Duration = 4, After = ["a"] }, new("c") { Duration = 1, After = ["b"] }],
        People = [new("ann") { Rate = 10 }, new("ben") { Rate = 20 }],
    };

    private static readonly ScheduledTask[] Old = [Placed("a", 0, 2, "ben"), Placed("b", 2, 6, "ben"), Placed("c", 6, 7, "ben")];

    [Fact]
    public void StartedWork_KeepsItsPeopleAndGoesOnWithItsRemaining()
    {
        var result = Chain.WithTask("b", task => task with { Remaining = 5 }).From(Old, 4).Solved();

        Assert.Equal([(0, 2, "ben"), (2, 9, "ben"), (9, 10, "ann")], Shown(result));
        Assert.Equal(
            [TaskState.Finished, TaskState.Started, TaskState.Planned],
            result.Explanation.Tasks.Select(task => task.State));
        Assert.Equal((1, 40 + 140 + 10), (result.Measures["changes"], result.Measures["cost"]));
    }

    [Fact]
    public void StartedWork_PausesWhileItsPersonIsSick() =>
        Assert.Equal((2, 9, "ben"), Shown((Chain with { Absences = [new("ben", 4, 6)] }).From(Old, 4).Solved())[1]);

    [Fact]
    public void StartedWork_IsHandedOverWhenItsPersonHasGone()
    {
        var result = (Chain with { People = [Chain.People[0]] }).From(Old, 4).Solved();

        Assert.Equal([(0, 2, ""), (2, 6, "ann"), (6, 7, "ann")], Shown(result));
        Assert.Equal(2, result.Explanation.Notes.Length);
    }

    [Fact]
    public void WorkThatIsBehind_HoldsBackWhatThePlanHadBegunAfterIt() =>
        Assert.Equal((5, 9, "ann"), Shown(Chain.WithTask("a", task => task with { Remaining = 1 }).From(Old, 4).Solved())[1]);

    [Fact]
    public void OnceActualDatesAreGiven_ATaskWithoutThemHasNotStarted()
    {
        var result = Chain.WithTask("a", task => task with { ActualStart = 0, ActualEnd = 3 }).From(Old, 4).Solved();

        Assert.Equal([(0, 3), (4, 8), (8, 9)], result.Tasks.Select(task => (task.Start, task.End)));
        Assert.Contains("'b'", Assert.Single(result.Explanation.Notes));
    }

    [Fact]
    public void RecordedWork_MayBreakLinksCalendarsAndCapacities()
    {
        var saturday = Monday.AddDays(5);
        var problem = (Chain with { Settings = Dated with { Now = Monday.AddDays(8) } })
            .WithTask("a", task => task with { ActualStart = Monday, Remaining = 2, Assigned = ["ann"], Deadline = 2 })
            .WithTask("b", task => task with { ActualStart = saturday, Remaining = 1, Assigned = ["ann"] });

        var result = problem.Solved(ScheduleMethod.Exact);

        Assert.Equal([(0, 8, "ann"), (5, 9, "ann"), (9, 10, "ann")], Shown(result));
        Assert.Equal(saturday.ToDateTime(new TimeOnly(8, 0)), result.Task("b").StartDate);
    }

    [Fact]
    public void WithoutAPresent_TheRemainingWorkIsTheLastPartOfTheLength() =>
        Assert.Equal(
            (1, 5),
            Chain.WithTask("b", task => task with { ActualStart = 1, Remaining = 1, Assigned = ["ben"] }).Solved().Times("b"));

    [Fact]
    public void ALinkFromStartedWork_CountsFromItsRealStart()
    {
        var problem = Chain.WithTask("c", task =>
            task with
            {
                After = [new Link("b", LinkType.StartToStart, new Length(75, LengthUnit.Percent))],
            });

        Assert.Equal((5, 6), problem.From(Old, 4).Solved(objective: Objective.Ranked("makespan")).Times("c"));
    }

    [Fact]
    public void ANewHoliday_ChangesOnlyTheTasksWhoseDatesMove()
    {
        var problem = new ScheduleProblem
        {
            Settings = Dated,
            Tasks =
            [
                new("early") { Duration = 1 },
                new("late") { Duration = 1, Release = Monday.AddDays(8) },
                new("gone") { Duration = 1 },
            ],
        };
        var changed = problem with
        {
            Absences = [new(null, Monday)],
            Tasks = problem.Tasks.SetItem(2, new("new") { Duration = 1 }),
        };

        var result = changed.From(problem.Solved().Tasks, null).Solved();

        Assert.Equal(1, result.Measures["changes"]);
        Assert.Equal(
            [("early", true), ("new", false), ("gone", false)],
            result.Explanation.Changes.Select(change => (change.Id, change.Moved)));
    }

    private static List<(decimal Start, decimal End, string People)> Shown(ScheduleResult result) =>
        [.. result.Tasks.Select(task => (task.Start, task.End, task.People()))];
}
