using Muster.Scheduling.Compiled;

namespace Muster.Scheduling.Building;

internal static class Seats
{
    /// <summary>Most teams are one person, for whom a loop is far quicker than a bulk copy with its write barrier.</summary>
    public static void Copy(ReadOnlySpan<Seat> from, Span<Seat> to)
    {
        for (var seat = 0; seat < from.Length; seat++)
        {
            to[seat] = from[seat];
        }
    }
}
