using System.Numerics;
using Muster.Scheduling.Model;

namespace Muster.Scheduling.Time;

/// <summary>Turns a problem's lengths into milliseconds, in which days, hours and minutes mix exactly.</summary>
internal sealed class TimeUnits
{
    private const int WorkingDaysPerMonth = 20;
    private const int ElapsedDaysPerMonth = 30;

    // A third of a day typed as 0.333333 falls 10 ms short of a whole second, and should not force a finer step.
    private const int TypingError = 20;

    private readonly int daysPerWeek;

    public TimeUnits(ScheduleSettings settings)
    {
        Day = (long)Math.Round(settings.HoursPerDay * TimeSpan.SecondsPerHour) * TimeSpan.MillisecondsPerSecond;
        Unit = settings.Unit == TimeUnit.Day ? Day : TimeSpan.MillisecondsPerHour;
        daysPerWeek = BitOperations.PopCount((uint)settings.Workdays);
        Default = settings.Unit == TimeUnit.Day ? LengthUnit.Day : LengthUnit.Hour;
    }

    /// <summary>A working day.</summary>
    public long Day { get; }

    /// <summary>The problem's unit.</summary>
    public long Unit { get; }

    private LengthUnit Default { get; }

    /// <summary>The length as working time; of an elapsed length, 24 hours count as one working day.</summary>
    public long Working(Length length) =>
        length.Elapsed
            ? Whole((decimal)Clock(length) * Day / TimeSpan.MillisecondsPerDay)
            : Whole(length.Amount * SizeOf(length.Unit, Day, daysPerWeek, WorkingDaysPerMonth));

    /// <summary>The length as time by the clock.</summary>
    public long Clock(Length length) =>
        Whole(length.Amount * SizeOf(length.Unit, TimeSpan.MillisecondsPerDay, 7, ElapsedDaysPerMonth));

    private static long Whole(decimal milliseconds)
    {
        var second = Math.Round(milliseconds / TimeSpan.MillisecondsPerSecond) * TimeSpan.MillisecondsPerSecond;
        var whole = second != 0 && Math.Abs(second - milliseconds) <= TypingError ? second : Math.Round(milliseconds);
        return whole == 0 ? Math.Sign(milliseconds) : (long)whole;
    }

    private long SizeOf(LengthUnit unit, long day, int week, int month) => (unit == LengthUnit.Default ? Default : unit) switch
    {
        LengthUnit.Minute => TimeSpan.MillisecondsPerMinute,
        LengthUnit.Hour => TimeSpan.MillisecondsPerHour,
        LengthUnit.Day => day,
        LengthUnit.Week => day * week,
        LengthUnit.Month => day * month,
        _ => throw new ArgumentOutOfRangeException(nameof(unit), unit, "A percentage has no length of its own."),
    };
}
