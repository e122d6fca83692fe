using System.Globalization;

namespace Muster.Scheduling.Model;

/// <summary>
/// A point in time: a number of units from 0, a date, or a date with a time of day. A date alone means the start of
/// that day where it opens something (a release, a pin) and its end where it closes something (a deadline).
/// </summary>
public readonly record struct Moment
{
    private Moment(decimal offset, DateOnly? date, TimeOnly? time) => (Offset, Date, Time) = (offset, date, time);

    /// <summary>Units from 0, when <see cref="Date"/> is null.</summary>
    public decimal Offset { get; }

    /// <summary>The date, or null for a number.</summary>
    public DateOnly? Date { get; }

    /// <summary>The time of day, or null for a whole day.</summary>
    public TimeOnly? Time { get; }

    /// <summary>So many units from 0.</summary>
    public static implicit operator Moment(decimal offset) => new(offset, null, null);

    /// <summary>A whole day.</summary>
    public static implicit operator Moment(DateOnly date) => new(0, date, null);

    /// <summary>A date and time of day.</summary>
    public static implicit operator Moment(DateTime clock) => new(0, DateOnly.FromDateTime(clock), TimeOnly.FromDateTime(clock));

    /// <summary>The number, or the date in ISO form.</summary>
    public override string ToString() => (Date, Time) switch
    {
        ({ } date, { } time) => date.ToDateTime(time).ToString("s", CultureInfo.InvariantCulture),
        ({ } date, null) => date.ToString("O", CultureInfo.InvariantCulture),
        _ => Offset.ToString("0.############", CultureInfo.InvariantCulture),
    };
}
