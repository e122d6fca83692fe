using System.Runtime.CompilerServices;
using Muster.Scheduling.Compiled;

namespace Muster.Scheduling.Building;

/// <summary>
/// Justification (Valls, Ballestín and Quintanilla 2005): packs a schedule to the right, last job first, and takes the
/// order of the result, which the builder then packs to the left again. Only that order is kept, so the pass to the
/// right may ignore calendars and treat each job's span and each lag as fixed.
/// </summary>
internal sealed class Justifier
{
    private readonly Job[] jobs;
    private readonly Network network;
    private readonly Builder builder;
    private readonly Sorter sorter;
    private readonly Target[] targets;
    private readonly int[] dated;
    private readonly bool keepsSpans;
    private readonly int horizon;

    // All in mirrored time, which runs back from the end of the schedule.
    private readonly int[] leastStarts;
    private readonly int[] leastEnds;
    private readonly int[] ends;
    private readonly int[] keys;

    /// <param name="choices">The instance.</param>
    /// <param name="builder">The builder whose bookings it borrows.</param>
    /// <param name="targets">The due dates that count, past which no job is pushed.</param>
    public Justifier(Choices choices, Builder builder, IEnumerable<Target> targets)
    {
        (jobs, network, this.builder, this.targets) = ([.. choices.Instance.Jobs], choices.Network, builder, [.. targets]);
        horizon = choices.Instance.Timeline.Horizon;
        dated = [.. Enumerable.Range(0, jobs.Length).Where(job => jobs[job].Deadline < horizon || jobs[job].Pin is not null)];
        keepsSpans = network.HasPauses || jobs.Any(job => job.Modes.Any(mode => mode.Elapsed > 0));
        sorter = new Sorter(jobs.Length);
        leastStarts = new int[jobs.Length];
        leastEnds = new int[jobs.Length];
        ends = new int[jobs.Length + 1];
        keys = new int[jobs.Length];
    }

    /// <summary>Where each job began in the last pass to the right, counted from that schedule's own start.</summary>
    public int[] LatestStarts => keys;

    /// <summary>Puts the draft's order in line with its start times.</summary>
    public void SortByStart(Draft draft)
    {
        sorter.Sort(draft.Order, draft.Starts, draft.Makespan);
        if (TimesMayBreakLinks(draft.Makespan))
        {
            sorter.RespectLinks(draft.Order, network.Before);
        }
    }

    /// <summary>Puts the draft's order in line with its end times; only for a problem that is pure.</summary>
    public void SortByEnd(Draft draft) => sorter.Sort(draft.Order, draft.Ends, draft.Makespan);

    /// <summary>Gives a built draft the order of its schedule packed to the right, and returns that one's length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int PackRight(Draft draft, IChooser? chooser = null)
    {
        SetLeastStarts(draft);
        Reorder(draft, draft.Ends, draft.Makespan, network.After);
        return PlaceAll(draft, chooser);
    }

    /// <summary>Like <see cref="PackRight"/>, but takes the jobs from the back of an order that has not been built.</summary>
    public int PackRightUnbuilt(Draft draft, IChooser? chooser)
    {
        draft.Order.AsSpan().Reverse();
        return PlaceAll(draft, chooser);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PlaceAll(Draft draft, IChooser? chooser)
    {
        builder.Passes++;
        builder.Bookings.Clear(mirrored: true);
        chooser = keepsSpans ? null : chooser;
        var (ways, lengths, links, resources) = (draft.Ways, draft.Lengths, network.Backward, builder.Bookings.Resources);
        foreach (var job in draft.Order)
        {
            var ready = links.LastEnd(job, ends, leastStarts[job]);
            if (ways[job] is { IsPlain: true } way)
            {
                ends[job] = resources.BookEarliest(way.Demands, ready, lengths[job]) + lengths[job];
            }
            else
            {
                Place(draft, job, ready, chooser);
            }
        }

        var length = Lanes.Max(ends);
        Reorder(draft, ends, length, network.Before);
        return length;
    }

    /// <summary>Turns an order round, so that the job which ended last comes first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reorder(Draft draft, int[] oldEnds, int last, int[][] before)
    {
        for (var job = 0; job < keys.Length; job++)
        {
            keys[job] = last - oldEnds[job];
        }

        draft.Order.AsSpan().Reverse();
        sorter.Sort(draft.Order, keys, last);
        if (TimesMayBreakLinks(Math.Max(last, draft.Makespan)))
        {
            sorter.RespectLinks(draft.Order, before);
        }
    }

    /// <summary>A job may start before what it waits for through a lead, a pin, or being cut off at the horizon.</summary>
    private bool TimesMayBreakLinks(int lastEnd) => network.IsLoose || network.Pinned.Length > 0 || lastEnd > horizon;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetLeastStarts(Draft draft)
    {
        Array.Clear(leastStarts);
        Array.Clear(leastEnds);
        foreach (var job in dated)
        {
            var latestEnd = jobs[job].Pin is { } pin ? pin + draft.Ends[job] - draft.Starts[job] : jobs[job].Deadline;
            leastStarts[job] = Math.Max(0, draft.Makespan - latestEnd);
        }

        foreach (var target in targets)
        {
            var last = target.Time;
            foreach (var job in target.Jobs)
            {
                last = Math.Max(last, draft.Ends[job]);
            }

            foreach (var job in target.Jobs)
            {
                leastStarts[job] = Math.Max(leastStarts[job], draft.Makespan - last);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(Draft draft, int job, int ready, IChooser? chooser)
    {
        chooser?.Choose(draft, job, Math.Max(ready, leastEnds[job] - draft.Lengths[job]));
        var span = keepsSpans ? draft.Ends[job] - draft.Starts[job] : draft.Lengths[job];
        var run = builder.BookEarliest(draft, job, new Run(ready, leastEnds[job]), span);
        ends[job] = run.End;
        foreach (var arc in network.OtherArcs[job])
        {
            var point = arc.FromEnd ? draft.Ends[arc.From] : draft.Starts[arc.From];
            var lag = arc.Earliest(point, jobs[arc.From].IsPhase ? -1 : draft.Lengths[arc.From]) - point;
            var least = Math.Min((arc.ToEnd ? run.Start : run.End) + lag, Time.Timeline.MostSteps);
            if (arc.FromEnd)
            {
                leastStarts[arc.From] = Math.Max(leastStarts[arc.From], least);
            }
            else if (!jobs[arc.From].IsPhase)
            {
                leastEnds[arc.From] = Math.Max(leastEnds[arc.From], least);
            }
        }
    }
}
