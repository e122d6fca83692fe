using System.Runtime.CompilerServices;
using Muster.Scheduling.Time;

namespace Muster.Scheduling.Building;

/// <summary>The calendars of one job and its team, any of which makes it pause.</summary>
internal sealed class JointCalendar(int most)
{
    private readonly PauseCursor[] calendars = new PauseCursor[most];
    private int count;

    public bool IsEmpty => count == 0;

    public void Clear() => count = 0;

    public void Add(PauseCursor? calendar)
    {
        if (calendar is not null)
        {
            calendars[count++] = calendar;
        }
    }

    /// <summary>Moves the start on to a working step, and returns the end of so much work from there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Run(ref int start, int length)
    {
        var now = start;
        var left = length;
        while (now <= Timeline.MostSteps)
        {
            var next = calendars[0].From(now);
            for (var i = 1; i < count; i++)
            {
                var own = calendars[i].From(now);
                next = own.From < next.From ? own : next;
            }

            var worked = Math.Max(0, next.From - now);
            start = left == length ? now : start;
            if (worked >= left)
            {
                return now + left;
            }

            left -= worked;
            now = next.To;
        }

        start = left == length ? now : start;
        return now;
    }
}
