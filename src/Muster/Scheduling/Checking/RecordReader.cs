using Muster.Scheduling.Model;
using Muster.Scheduling.Time;
using Muster.Scheduling.Validation;

namespace Muster.Scheduling.Checking;

/// <summary>
/// Works out where a task that has begun stands: its start, mode and team, and its end or the work that is left.
/// </summary>
internal sealed class RecordReader
{
    private readonly ValidProblem source;
    private readonly RecordedWork work;
    private readonly Timeline timeline;
    private readonly RecordedTeams teams;
    private readonly LengthRules lengths;
    private readonly UseBook uses;

    public RecordReader(ValidProblem source, RecordedWork work)
    {
        (this.source, this.work, timeline, uses) = (source, work, source.Timeline, new UseBook(source.Problem));
        var abilities = new Abilities(source.Problem);
        teams = new RecordedTeams(source, abilities);
        lengths = new LengthRules(timeline, abilities, new Findings(timeline));
    }

    /// <summary>A finished task in full; of a started one the start, mode, team and planned length.</summary>
    public PlacedTask Read(int position, bool hasActualDates)
    {
        var (stated, earlier) = (source.Problem.Tasks[position], work.Earlier[position]);
        var modes = source.Index.Modes[stated.Id];
        var task = new PlacedTask(position, stated, 0, 0)
        {
            Mode = modes.FirstOrDefault(mode => mode.Name == earlier?.Stated.Mode) ?? modes.FirstOrDefault(),
        };
        var isFinished = task.IsMilestone || stated.ActualEnd is not null ||
            (!hasActualDates && earlier!.End <= work.Now && stated.Remaining is not { Amount: > 0 });
        task = task with { Team = teams.Of(task, earlier, isFinished), Record = new WorkRecord { IsFinished = isFinished } };
        task = task with { Length = PlannedLength(task, earlier), Uses = uses.Of(task) };
        return hasActualDates ? ByActualDates(task, earlier) : AsPlanned(task, earlier!);
    }

    /// <summary>A started task with its end, or open if it lacks people. Whoever leaves before it ends hands it over.</summary>
    public PlacedTask GoOn(PlacedTask task, Resumption resumption)
    {
        var present = Math.Max(Math.Max(work.Now, task.Start), work.FreeFrom(task.Task));
        present = task.Team.Select(member => work.FreeFrom(member.Person)).Append(present).Max();
        var (done, rest) = Split(task, present);
        task = task with { Length = task.IsElapsed ? task.Length : done + rest };
        if (rest == 0 || (task.IsElapsed && !Pool.NeedsOf(source, task).Any() && !teams.IsShortHanded(task)))
        {
            return WithoutHolding(task);
        }

        while (!teams.IsShortHanded(task))
        {
            var resumed = resumption.Earliest(task, present, done, rest);
            var staying = task.Team.RemoveAll(member => member.Person.Until is { } last && timeline.Closing(last) < resumed.End);
            if (staying.Length == task.Team.Length)
            {
                return resumption.Book(resumed);
            }

            task = task with { Team = staying };
            task = task with { Uses = uses.Of(task) };
        }

        var kept = task.Team.RemoveAll(member => !teams.CanSit(task, member.Person, member.Seat));
        return task with { Team = kept, Record = task.Record! with { IsOpen = true, Resume = present, Rest = rest } };
    }

    private int PlannedLength(PlacedTask task, EarlierTask? earlier)
    {
        var before =
            earlier?.Stated.Duration > 0 ? timeline.Steps(Math.Min(earlier.Stated.Duration, Timeline.MostSteps)) : (int?)null;
        var own = lengths.LengthOf(task);
        var estimated = source
            .Index.Estimates[task.Task.Id]
            .Max(row => row.Duration is { } duration ? timeline.Steps(duration) : (int?)null);

        // The length follows from the whole team, so the earlier plan knows better once someone has gone.
        var length = task.IsWork && task.Team.Length < earlier?.Team.Length ? before ?? own : own ?? before;
        return Math.Min(timeline.Horizon, length ?? (task.Stated is { } stated ? timeline.Steps(stated) : estimated ?? 0));
    }

    private static PlacedTask AsPlanned(PlacedTask task, EarlierTask earlier)
    {
        var record = task.Record! with { StartDate = earlier.Stated.StartDate };
        return !record.IsFinished
            ? task with { Start = earlier.Start, Record = record }
            : task with { Start = earlier.Start, End = earlier.End, Record = record with { EndDate = earlier.Stated.EndDate } };
    }

    private PlacedTask ByActualDates(PlacedTask task, EarlierTask? earlier)
    {
        var (first, last) = (task.Task.ActualStart, task.Task.ActualEnd);
        int? start = first is { } opening ? Math.Clamp(timeline.Opening(opening), 0, timeline.Horizon) : null;
        int? end = last is { } closing ? Math.Clamp(timeline.Closing(closing), start ?? 0, timeline.Horizon) : null;
        if (task.IsMilestone)
        {
            var (point, clock) = end is null ? (start!.Value, ClockOf(first, false)) : (end.Value, ClockOf(last, true));
            return task with { Start = point, End = point, Record = task.Record! with { StartDate = clock, EndDate = clock } };
        }

        var record = task.Record! with { StartDate = ClockOf(first, false), EndDate = ClockOf(last, true) };
        var working = new WorkingTime(timeline, task);
        start ??= earlier?.Start < end ? earlier.Start : working.LatestStart(end!.Value, task.Length!.Value);
        var length = end is null || task.IsElapsed ? task.Length : working.Between(start.Value, end.Value);
        return task with { Start = start.Value, End = end ?? 0, Length = length, Record = record };
    }

    /// <summary>The clock time of an actual date; a day without a time counts from or to its working hours.</summary>
    private DateTime? ClockOf(Moment? moment, bool closes)
    {
        if (moment is not { Date: { } date } stated)
        {
            return null;
        }

        var usual = closes ? PlanDates.Evening(timeline, timeline.Closing(stated)) : timeline.Morning(timeline.Opening(stated));
        return date.ToDateTime(stated.Time ?? TimeOnly.FromDateTime(usual));
    }

    /// <summary>The working steps that a started task has behind it, and those ahead.</summary>
    private (int Done, int Left) Split(PlacedTask task, int present)
    {
        var working = new WorkingTime(timeline, task);
        var done = working.Between(task.Start, present);
        if (task.IsElapsed)
        {
            return (done, working.Between(present, ElapsedEnd(task)));
        }

        var left = Math.Max(0, task.Length!.Value - done);
        var stated = task.Task.Remaining is { } remaining ? timeline.Steps(remaining) : left;

        // Without a present to count from, the remaining work is the last part of the planned length.
        return (done, Math.Min(timeline.Horizon, source.Problem.Settings.Now is null ? Math.Max(stated, left) : stated));
    }

    private int ElapsedEnd(PlacedTask task)
    {
        var fromNow = task.Task.Remaining is not null && source.Problem.Settings.Now is not null;
        var (from, length) = fromNow
            ? (Math.Max(work.Now, task.Start), task.Task.Remaining!.Value)
            : (task.Start, task.Stated!.Value);
        var end = timeline.HasDates && length.Elapsed
            ? timeline.PointAfter(timeline.Morning(from), timeline.Units.Clock(length))
            : new WorkingTime(timeline, task).EndOf(from, timeline.Steps(length));
        return Math.Min(end, timeline.Horizon);
    }

    /// <summary>A started task that needs nobody and nothing any more. If no work is left, it is taken to end now.</summary>
    private PlacedTask WithoutHolding(PlacedTask task)
    {
        var planned = source.Problem.Settings.Now switch
        {
            _ when task.IsElapsed => ElapsedEnd(task),
            null => new WorkingTime(timeline, task).EndOf(task.Start, task.Length!.Value),
            _ => task.Start,
        };
        var end = Math.Min(Math.Max(planned, work.Now), timeline.Horizon);
        return task with { End = end, Record = task.Record! with { Resume = end } };
    }
}
