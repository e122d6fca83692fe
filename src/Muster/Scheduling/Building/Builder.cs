using System.Runtime.CompilerServices;
using Muster.Scheduling.Compiled;

namespace Muster.Scheduling.Building;

/// <summary>
/// The serial schedule builder: it takes the jobs in a draft's order and gives each the earliest gap that its links,
/// team and resources allow. It allocates nothing. One thread uses one builder.
/// </summary>
internal sealed class Builder
{
    private readonly Job[] jobs;
    private readonly Network network;
    private readonly int horizon;
    private readonly int[] releases;
    private readonly int[] deadlines;
    private readonly int[] phaseStarts;
    private readonly bool[] isSpecial;

    public Builder(Choices choices)
    {
        jobs = [.. choices.Instance.Jobs];
        network = choices.Network;
        horizon = choices.Instance.Timeline.Horizon;
        Bookings = new Bookings(choices);
        releases = Array.ConvertAll(jobs, job => job.Release);
        deadlines = Array.ConvertAll(jobs, job => job.Deadline);
        phaseStarts = new int[jobs.Length];
        isSpecial = [.. jobs.Zip(network.OtherArcs, (job, arcs) => job.IsPhase || job.Pin is not null || arcs.Length > 0)];
    }

    public Bookings Bookings { get; }

    /// <summary>How many schedules have been built, in either direction.</summary>
    public long Passes { get; set; }

    /// <summary>Sets the draft's times, its makespan and the steps by which it misses hard dates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Build(Draft draft, IChooser? chooser = null)
    {
        Passes++;
        Bookings.Clear(mirrored: false);
        draft.Missed = 0;
        PlacePinned(draft, chooser);
        var (starts, ends, ways, lengths) = (draft.Starts, draft.Ends, draft.Ways, draft.Lengths);
        var (links, resources) = (network.Forward, Bookings.Resources);
        foreach (var job in draft.Order)
        {
            var ready = links.LastEnd(job, ends, releases[job]);
            if (ways[job] is { IsPlain: true } way)
            {
                starts[job] = resources.BookEarliest(way.Demands, ready, lengths[job]);
                ends[job] = starts[job] + lengths[job];
            }
            else
            {
                Place(draft, job, ready, chooser);
            }
        }

        MeasureEnds(draft);
    }

    /// <summary>
    /// Moves each job of a valid schedule to the earliest gap that the others leave, until none can move. No job gets
    /// later, so no rule breaks and no measure but <c>changes</c> can suffer.
    /// </summary>
    public void ShiftLeft(Draft draft, Func<int, bool> stays)
    {
        Bookings.Clear(mirrored: false);
        Array.ForEach(draft.Order, job => Book(draft, job, 1));
        for (var moved = true; moved;)
        {
            moved = false;
            foreach (var job in draft.Order)
            {
                var start = draft.Starts[job];
                var least = Least(draft, job, Ready(draft, job));
                if (jobs[job].IsPhase)
                {
                    PlacePhase(draft, job, least.Start);
                }
                else if (jobs[job].Pin is null && !stays(job))
                {
                    Book(draft, job, -1);
                    Fit(draft, job, least);
                    moved |= draft.Starts[job] < start;
                }
            }
        }

        MeasureEnds(draft);
    }

    /// <summary>
    /// Books a job with its present team as early as it fits, and returns when that is. One that does not fit before
    /// the horizon ends a step after it, and so misses its deadline.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Run BookEarliest(Draft draft, int job, Run least, int length)
    {
        if (length == 0)
        {
            var point = Math.Min(Math.Max(least.Start, least.End), horizon + 1);
            return new Run(point, point);
        }

        var way = draft.Ways[job];
        var team = draft.Team(job);
        var demands = Bookings.DemandsOf(way, team);
        if (!Demand.CanBeMet(demands))
        {
            // This team can never run. Counting that as missed steps leads the search to another.
            draft.Missed += length;
            demands = [];
        }

        var run = Bookings.Earliest(job, way.Mode, team, demands, least, length);
        if (run.End > horizon)
        {
            return new Run(horizon, horizon + 1);
        }

        Bookings.Add(team, demands, run, 1);
        return run;
    }

    /// <summary>
    /// Books one job into the schedule as it stands, at the earliest gap after its predecessors. False, with nothing booked,
    /// if its team cannot finish it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRebook(Draft draft, int job, IChooser? chooser)
    {
        var missed = draft.Missed;
        Place(draft, job, Ready(draft, job), chooser);
        var isBooked = draft.Ends[job] <= horizon;
        var fits = isBooked && draft.Missed == missed;
        if (isBooked && !fits)
        {
            Book(draft, job, -1);
        }

        draft.Missed = missed;
        return fits;
    }

    /// <summary>When a job is released and all that it directly follows have ended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Ready(Draft draft, int job) => network.Forward.LastEnd(job, draft.Ends, releases[job]);

    /// <summary>Whether a job starts and ends as late as its links demand.</summary>
    public bool KeepsLinks(Draft draft, int job)
    {
        var least = Least(draft, job, Ready(draft, job));
        return draft.Starts[job] >= least.Start && draft.Ends[job] >= least.End;
    }

    /// <summary>Books a job at its present times, or with a <paramref name="sign"/> of -1 frees what it holds.</summary>
    public void Book(Draft draft, int job, int sign)
    {
        if (draft.Lengths[job] > 0)
        {
            var team = draft.Team(job);
            var demands = Bookings.DemandsOf(draft.Ways[job], team);
            Bookings.Add(team, Demand.CanBeMet(demands) ? demands : [], new Run(draft.Starts[job], draft.Ends[job]), sign);
        }
    }

    /// <summary>Pinned jobs cannot give way, so they are booked first; their links are tested when their turn comes.</summary>
    private void PlacePinned(Draft draft, IChooser? chooser)
    {
        foreach (var job in network.Pinned)
        {
            var pin = jobs[job].Pin!.Value;
            chooser?.Choose(draft, job, pin);
            Fit(draft, job, new Run(pin, 0));
            draft.Missed += Math.Abs(draft.Starts[job] - pin);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(Draft draft, int job, int ready, IChooser? chooser)
    {
        var least = new Run(ready, 0);
        if (isSpecial[job])
        {
            least = Least(draft, job, ready);
            if (jobs[job].IsPhase)
            {
                PlacePhase(draft, job, ready);
                return;
            }

            if (jobs[job].Pin is not null)
            {
                draft.Missed += Math.Max(0, Math.Max(least.Start - draft.Starts[job], least.End - draft.Ends[job]));
                return;
            }
        }

        least = draft.Waits.Length == 0 ? least : least with { Start = Math.Max(least.Start, draft.Waits[job]) };
        chooser?.Choose(draft, job, Math.Max(least.Start, least.End - draft.Lengths[job]));
        Fit(draft, job, least);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Fit(Draft draft, int job, Run least)
    {
        var length = draft.Lengths[job];
        var (start, end) = BookEarliest(draft, job, least, length);
        (draft.Starts[job], draft.Ends[job]) = (start, end);
        foreach (var (_, member) in length == 0 ? [] : draft.Team(job))
        {
            draft.Missed += Bookings.Outlasts(member.Person, end);
        }
    }

    /// <summary>The earliest start and end that the job's lags and other link types allow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Run Least(Draft draft, int job, int ready)
    {
        var (start, end) = (ready, 0);
        foreach (var arc in network.OtherArcs[job])
        {
            var isPhase = jobs[arc.From].IsPhase;
            var point = arc.FromEnd ? draft.Ends[arc.From] : StartOf(draft, arc.From);
            var earliest = Math.Min(horizon + 1, arc.Earliest(point, isPhase ? -1 : draft.Lengths[arc.From]));
            (start, end) = arc.ToEnd ? (start, Math.Max(end, earliest)) : (Math.Max(start, earliest), end);
        }

        return new Run(start, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StartOf(Draft draft, int job) => jobs[job].IsPhase ? phaseStarts[job] : draft.Starts[job];

    private void PlacePhase(Draft draft, int phase, int end)
    {
        var start = end;
        foreach (var child in jobs[phase].Children)
        {
            start = Math.Min(start, StartOf(draft, child));
        }

        phaseStarts[phase] = start;
        draft.Starts[phase] = draft.Ends[phase] = end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureEnds(Draft draft)
    {
        var ends = draft.Ends.AsSpan(0, jobs.Length);
        draft.Makespan = Lanes.Max(ends);
        draft.Missed += Lanes.SumAbove(ends, deadlines);
    }
}
