using Muster.Scheduling.Model;
using Muster.Scheduling.Time;

namespace Muster.Scheduling.Compiled;

/// <summary>A link into a job.</summary>
/// <param name="From">The job or phase that comes first.</param>
/// <param name="FromEnd">Whether it counts from that one's end, or else its start.</param>
/// <param name="ToEnd">Whether it holds back the successor's end, or else its start.</param>
internal sealed record Arc(int From, bool FromEnd = true, bool ToEnd = false)
{
    /// <summary>A lag in working steps.</summary>
    public int Lag { get; init; }

    /// <summary>A lag in hundredths of the predecessor's length.</summary>
    public decimal Percent { get; init; }

    /// <summary>The steps that a working lag does not count.</summary>
    public TimeOff Calendar { get; init; } = TimeOff.None;

    /// <summary>Set when the lag runs by the clock.</summary>
    public ClockLag? Clock { get; init; }

    /// <summary>Whether the successor's point is simply at least the predecessor's plus <see cref="Lag"/>.</summary>
    public bool IsPlain => Clock is null && Percent == 0 && (Lag == 0 || Calendar.IsNone);

    /// <summary>Whether the successor always starts after the predecessor has ended.</summary>
    public bool IsStrict => FromEnd && !ToEnd && Lag >= 0 && Percent >= 0 && !(Clock?.Milliseconds < 0);

    /// <summary>The earliest point for the successor, which never falls as the predecessor's point rises.</summary>
    /// <param name="point">The predecessor's end or start, as <see cref="FromEnd"/> says.</param>
    /// <param name="length">The predecessor's length; -1 for a phase.</param>
    public int Earliest(int point, int length)
    {
        if (Clock is { } clock)
        {
            return EarliestByClock(clock, point, length);
        }

        var lag = LagAfter(length);
        return lag == 0 ? point : Math.Min(Calendar.PointAfter(Calendar.WorkedBy(point) + lag), Timeline.MostSteps + 1);
    }

    /// <summary>The working lag after a predecessor of this length.</summary>
    public int LagAfter(int length) =>
        Percent == 0 ? Lag : (int)Math.Clamp(Math.Ceiling(Percent * length / 100), -Timeline.MostSteps, Timeline.MostSteps);

    /// <summary>The same link with its percentage worked out, for a predecessor whose length is known.</summary>
    public Arc WithLagAfter(int length) => Clock is { } clock
        ? this with { Percent = 0, Clock = clock with { Milliseconds = MillisecondsAfter(clock, length) } }
        : this with { Percent = 0, Lag = LagAfter(length) };

    private int EarliestByClock(ClockLag clock, int point, int length)
    {
        var timeline = clock.Timeline;
        var from = (length, FromEnd) switch
        {
            (0, _) => timeline.MilestoneClock(clock.Predecessor, point),
            (_, true) => timeline.Evening(point),
            _ => timeline.Morning(point),
        };
        return timeline.PointAfter(from, MillisecondsAfter(clock, length));
    }

    private long MillisecondsAfter(ClockLag clock, int length)
    {
        var share = Percent / 100 * length * clock.Timeline.Step * TimeSpan.MillisecondsPerDay / clock.Timeline.Units.Day;
        return clock.Milliseconds + (long)Math.Round(share);
    }
}

/// <summary>A lag that runs through nights and days off.</summary>
internal sealed record ClockLag(long Milliseconds, Timeline Timeline, ProjectTask Predecessor);
