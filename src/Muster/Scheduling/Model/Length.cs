namespace Muster.Scheduling.Model;

/// <summary>The unit of a <see cref="Length"/>.</summary>
public enum LengthUnit
{
    /// <summary>The problem's own <see cref="ScheduleSettings.Unit"/>.</summary>
    Default,

    /// <summary>Minutes.</summary>
    Minute,

    /// <summary>Hours.</summary>
    Hour,

    /// <summary>Working days, or 24 hours when elapsed.</summary>
    Day,

    /// <summary>Working weeks, or 7 days when elapsed.</summary>
    Week,

    /// <summary>20 working days, or 30 days when elapsed.</summary>
    Month,

    /// <summary>Hundredths of the predecessor's length; for the lag of a link only.</summary>
    Percent,
}

/// <summary>A length of time as the planner states it. A bare number converts to one in the problem's unit.</summary>
/// <param name="Amount">How many units.</param>
/// <param name="Unit">The unit.</param>
/// <param name="Elapsed">Whether it is clock time, which also runs at night and on days off.</param>
public readonly record struct Length(decimal Amount, LengthUnit Unit = LengthUnit.Default, bool Elapsed = false)
{
    /// <summary>A length in the problem's unit.</summary>
    public static implicit operator Length(decimal amount) => new(amount);

    /// <summary>Working hours.</summary>
    public static Length Hours(decimal amount) => new(amount, LengthUnit.Hour);

    /// <summary>Working days.</summary>
    public static Length Days(decimal amount) => new(amount, LengthUnit.Day);

    /// <summary>The length as the tables write it, such as <c>3</c>, <c>12h</c> or <c>55ed</c>.</summary>
    public override string ToString()
    {
        var suffix = Unit switch
        {
            LengthUnit.Minute => "min",
            LengthUnit.Hour => "h",
            LengthUnit.Day => "d",
            LengthUnit.Week => "w",
            LengthUnit.Month => "mo",
            LengthUnit.Percent => "%",
            _ => "",
        };
        return FormattableString.Invariant($"{Amount:0.############}{(Elapsed ? "e" : "")}{suffix}");
    }
}
