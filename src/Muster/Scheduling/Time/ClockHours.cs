namespace Muster.Scheduling.Time;

/// <summary>A stretch of time in milliseconds, from <paramref name="From"/> up to <paramref name="To"/>.</summary>
internal readonly record struct Stretch(long From, long To);

/// <summary>Working hours by the clock, in milliseconds since the midnight at which the plan's start date begins.</summary>
internal sealed class ClockHours
{
    private readonly Stretch[] stretches;
    private readonly long[] workedBefore;

    /// <summary>Takes stretches in order of their starts, and joins those that touch or overlap.</summary>
    public ClockHours(List<Stretch> ordered)
    {
        stretches = new Stretch[ordered.Count];
        var count = 0;
        foreach (var stretch in ordered)
        {
            if (count > 0 && stretch.From <= stretches[count - 1].To)
            {
                stretches[count - 1] = new Stretch(stretches[count - 1].From, Math.Max(stretches[count - 1].To, stretch.To));
            }
            else if (stretch.From < stretch.To)
            {
                stretches[count++] = stretch;
            }
        }

        Array.Resize(ref stretches, count);
        workedBefore = new long[count + 1];
        for (var i = 0; i < count; i++)
        {
            workedBefore[i + 1] = workedBefore[i] + stretches[i].To - stretches[i].From;
        }
    }

    public ReadOnlySpan<Stretch> Stretches => stretches;

    public long Total => workedBefore[^1];

    /// <summary>The working time before this clock time.</summary>
    public long WorkedBy(long clock)
    {
        var (low, high) = (0, stretches.Length);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = stretches[middle].To > clock ? (low, middle) : (middle + 1, high);
        }

        return low == stretches.Length ? Total : workedBefore[low] + Math.Max(0, clock - stretches[low].From);
    }

    /// <summary>The clock time after so much work: between two stretches, the evening before or the morning after.</summary>
    public long ClockAfter(long worked, bool evening)
    {
        if (stretches.Length == 0)
        {
            return 0;
        }

        var found = Array.BinarySearch(workedBefore, worked);
        var position = found < 0 ? ~found - 1 : found - (evening ? 1 : 0);
        var stretch = Math.Clamp(position, 0, stretches.Length - 1);
        return stretches[stretch].From + Math.Clamp(worked, 0, Total) - workedBefore[stretch];
    }

    public ClockHours Union(ClockHours other)
    {
        var merged = new List<Stretch>(stretches.Length + other.stretches.Length);
        for (int mine = 0, theirs = 0; mine < stretches.Length || theirs < other.stretches.Length;)
        {
            var takeMine = theirs == other.stretches.Length ||
                (mine < stretches.Length && stretches[mine].From <= other.stretches[theirs].From);
            merged.Add(takeMine ? stretches[mine++] : other.stretches[theirs++]);
        }

        return new ClockHours(merged);
    }

    /// <summary>These hours, less the stretches given in order of their starts.</summary>
    public ClockHours Without(ReadOnlySpan<Stretch> closed)
    {
        var left = new List<Stretch>(stretches.Length);
        var next = 0;
        var closedUntil = long.MinValue;
        foreach (var (from, to) in stretches)
        {
            for (; next < closed.Length && closed[next].From < to; next++)
            {
                AddUnlessEmpty(left, Math.Max(from, closedUntil), closed[next].From);
                closedUntil = Math.Max(closedUntil, closed[next].To);
            }

            AddUnlessEmpty(left, Math.Max(from, closedUntil), to);
        }

        return new ClockHours(left);
    }

    /// <summary>The parts of these hours that <paramref name="part"/> lacks, counted in working time from 0.</summary>
    public Stretch[] GapsOf(ClockHours part) =>
        part.Total == Total
            ? []
            : [.. Without(part.stretches).stretches.Select(gap => new Stretch(WorkedBy(gap.From), WorkedBy(gap.To)))];

    private static void AddUnlessEmpty(List<Stretch> list, long from, long to)
    {
        if (from < to)
        {
            list.Add(new Stretch(from, to));
        }
    }
}
