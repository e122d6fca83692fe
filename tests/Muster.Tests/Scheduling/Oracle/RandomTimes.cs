using Muster.Scheduling.Model;

namespace Muster.Tests.Scheduling.Oracle;

/// <summary>Draws the settings of a random problem, and lengths, moments and calendars that suit them.</summary>
internal sealed class RandomTimes
{
    private const string OwnCalendar = "site";

    private readonly Dice dice;
    private readonly bool halves;
    private readonly bool elapsed;

    public RandomTimes(Dice dice)
    {
        this.dice = dice;
        var inHours = dice.Chance(12);
        halves = !inHours && dice.Chance(20);
        elapsed = dice.Chance(30);
        Settings = new ScheduleSettings
        {
            Start = dice.Chance(55) ? new DateOnly(2027, 1, 4).AddDays(dice.Between(0, 6)) : null,
            Unit = inHours ? TimeUnit.Hour : TimeUnit.Day,
            HoursPerDay = inHours ? 2 : dice.OneOf(8m, 8m, 6m),
            Workdays = dice.Chance(85) ? Weekdays.MondayToFriday : Weekdays.MondayToFriday & ~Weekdays.Wednesday,
            Step = dice.Chance(10) ? new Length(1) : null,
        };
        Calendars = HasDates && dice.Chance(30) ? [.. SiteHours()] : [];
    }

    public ScheduleSettings Settings { get; }

    public ImmutableArray<CalendarRule> Calendars { get; }

    public bool HasDates => Settings.Start is not null;

    public string? Calendar(int percent) => !Calendars.IsEmpty && dice.Chance(percent) ? OwnCalendar : null;

    public Length Length() =>
        halves && dice.Chance(50)
            ? Muster.Scheduling.Model.Length.Hours(Settings.HoursPerDay * dice.OneOf(0.5m, 1.5m))
            : dice.Between(1, 3);

    public Length Duration() =>
        elapsed && dice.Chance(35) ? new Length(dice.Between(1, 3), LengthUnit.Day, Elapsed: true) : Length();

    public Length Lag(bool fromPhase) => dice.Between(0, 9) switch
    {
        < 3 => new Length(dice.OneOf(-2, -1, 1, 2)),
        < 5 when !fromPhase => new Length(dice.OneOf(-100, -50, 50, 100), LengthUnit.Percent, elapsed && dice.Chance(40)),
        < 8 when elapsed => new Length(dice.OneOf(-1, 1, 2, 3), LengthUnit.Day, Elapsed: true),
        _ => default,
    };

    /// <summary>A moment about so many units from the start, in so many cases of a hundred.</summary>
    public Moment? Moment(int percent, int earliest, int latest)
    {
        if (!dice.Chance(percent))
        {
            return null;
        }

        var units = dice.Between(earliest, latest);
        return HasDates && dice.Chance(70) ? DateAfter(units) : (Moment)units;
    }

    public Absence Absence(string? person)
    {
        var (from, extra) = (dice.Between(0, 5), dice.Between(0, 2));
        return HasDates && dice.Chance(75)
            ? new Absence(person, DateAfter(from), DateAfter(from).AddDays(extra))
            : new Absence(person, from, extra == 0 ? null : (Moment)(from + extra));
    }

    /// <summary>Any two of these weeks share a day, so that no team waits for ever.</summary>
    public Weekdays? Week(int percent) =>
        HasDates && dice.Chance(percent)
            ? Weekdays.Monday
                | Weekdays.Thursday
                | dice.OneOf(
                    Weekdays.Tuesday,
                    Weekdays.Wednesday | Weekdays.Friday,
                    Weekdays.Tuesday | Weekdays.Friday | Weekdays.Saturday)
            : null;

    private DateOnly DateAfter(int units) => Settings.Start!.Value.AddDays(units * 7 / (Settings.Unit == TimeUnit.Hour ? 10 : 5));

    private IEnumerable<CalendarRule> SiteHours()
    {
        var morning = TimeSpan.FromHours(8);
        var day = TimeSpan.FromHours((double)Settings.HoursPerDay);
        yield return new CalendarRule(OwnCalendar) { Days = Week(100)!.Value, Hours = [new Shift(morning, morning + day)] };
        if (halves)
        {
            yield return new CalendarRule(OwnCalendar)
            {
                Days = Weekdays.Friday,
                Hours = [new Shift(morning, morning + day / 2)],
            };
        }

        if (dice.Chance(40))
        {
            var closed = DateAfter(dice.Between(0, 4));
            yield return new CalendarRule(OwnCalendar) { From = closed, To = closed };
        }
    }
}
