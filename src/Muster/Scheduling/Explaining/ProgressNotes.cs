using Muster.Scheduling.Checking;

namespace Muster.Scheduling.Explaining;

/// <summary>Says what was assumed where progress is recorded only in part, so that nothing is guessed in silence.</summary>
internal static class ProgressNotes
{
    private const int MostNamed = 5;

    public static IEnumerable<string> Of(PlacedPlan plan)
    {
        var work = plan.Work;
        (Func<PlacedTask, bool> Applies, string Note)[] notes =
        [
            (task => task.Record is null && work.Earlier[task.Position]?.Start < work.Now,
                "Taken as not started, though the earlier plan began them before now (give an actual_start if they did)"),
            (task => task.Record is null && task.Task.Remaining is not null,
                "Not started, so 'remaining' is not used (give an actual_start)"),
            (task => task.Record is null && task.Task.Pin is not null && work.PinOf(task.Task) is null,
                "Pinned in the past but not started, so the pin has lapsed"),
            (task => task.Record is { IsFinished: false } && task.End <= work.Now && task.Task.Remaining is null,
                "Due to be over by now, and taken to end now (give an actual_end or remaining)"),
            (task => task.Record is { IsOpen: true },
                "Started, but short of people on record, so the plan names who goes on (or name them in 'assigned')"),
            (task => task is { Record: { IsOpen: false, Rest: 0 }, Team.IsEmpty: true, IsMilestone: false } &&
                SeatRule.Of(plan.Source, task).Any(seat => seat.Least > 0),
                "Finished by nobody on record, so no pay is counted (name them in 'assigned')"),
            (task => task.Record is not null && Window.Deadlines(plan, task).Any(deadline => task.End > deadline.Point),
                "Begun already, and past a deadline"),
        ];
        return
            from note in work.IsEmpty ? notes[1..2] : notes
            let tasks = plan.Leaves.Where(note.Applies).ToList()
            where tasks.Count > 0
            let more = tasks.Count > MostNamed ? $" and {tasks.Count - MostNamed} more" : ""
            select $"{note.Note}: {string.Join(", ", tasks.Take(MostNamed).Select(task => task.Name))}{more}.";
    }
}
