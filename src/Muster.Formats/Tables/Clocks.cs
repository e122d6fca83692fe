namespace Muster.Formats.Tables;

/// <summary>The parts of a clock time that may be missing.</summary>
internal static class Clocks
{
    public static DateOnly? Day(DateTime? clock) => clock is { } known ? DateOnly.FromDateTime(known) : null;

    public static TimeOnly? Time(DateTime? clock) => clock is { } known ? TimeOnly.FromDateTime(known) : null;
}
