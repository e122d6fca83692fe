using Muster.Scheduling.Model;

namespace Muster.Formats.MsProject;

/// <summary>Working hours that replace the usual week's on some days of a range of dates.</summary>
internal sealed record DatedHours(DateOnly From, DateOnly To, Weekdays Days, ImmutableArray<Shift> Hours)
{
    public bool Covers(DateOnly date) => From <= date && date <= To && Days.HasFlag(WorkCalendar.Only(date.DayOfWeek));

    public bool Equals(DatedHours? other) =>
        other is not null && (From, To, Days) == (other.From, other.To, other.Days) && Hours.SequenceEqual(other.Hours);

    public override int GetHashCode() => HashCode.Combine(From, To, Days);
}

/// <summary>A calendar of an MS Project file, with all that it inherits filled in.</summary>
/// <param name="Name">Unique among the file's calendars.</param>
/// <param name="Week">The usual hours from Sunday to Saturday.</param>
internal sealed record WorkCalendar(string Name, ImmutableArray<ImmutableArray<Shift>> Week)
{
    private const int MostDaysSearched = 36_525;

    public static ImmutableArray<Shift> StandardDay { get; } =
        [new(TimeSpan.FromHours(8), TimeSpan.FromHours(12)), new(TimeSpan.FromHours(13), TimeSpan.FromHours(17))];

    /// <summary>What MS Project assumes where a file says nothing.</summary>
    public static WorkCalendar Standard { get; } =
        new("Standard", [[], StandardDay, StandardDay, StandardDay, StandardDay, StandardDay, []]);

    public WorkCalendar? Base { get; init; }

    /// <summary>Other weeks for ranges of dates; a later one outranks an earlier one.</summary>
    public ImmutableArray<DatedHours> WorkWeeks { get; init; } = [];

    /// <summary>Outrank the work weeks; a later one outranks an earlier one.</summary>
    public ImmutableArray<DatedHours> Exceptions { get; init; } = [];

    public IEnumerable<DatedHours> Dated => WorkWeeks.Concat(Exceptions);

    public Weekdays Workdays => Set(Enum.GetValues<DayOfWeek>().Where(day => !Week[(int)day].IsEmpty));

    public bool NeverWorks => Workdays == Weekdays.None && Dated.All(dated => dated.Hours.IsEmpty);

    public static Weekdays Only(DayOfWeek day) => (Weekdays)(1 << (int)day);

    public static Weekdays Set(IEnumerable<DayOfWeek> days) => days.Aggregate(Weekdays.None, (set, day) => set | Only(day));

    /// <summary>Whether the usual weeks of all these calendars share some working time.</summary>
    public static bool Meet(IEnumerable<WorkCalendar> calendars) =>
        Enumerable.Range(0, 7).Any(day => !Common(calendars.Select(calendar => calendar.Week[day])).IsEmpty);

    /// <summary>The first moment from <paramref name="clock"/> on at which all the calendars work, if there is one.</summary>
    public static DateTime NextWork(IReadOnlyList<WorkCalendar> calendars, DateTime clock) =>
        Spans(calendars, clock, 1).Select(span => span.From).FirstOrDefault(clock);

    /// <summary>When work of this length must start in order to end at <paramref name="finish"/>.</summary>
    public static DateTime StartFor(IReadOnlyList<WorkCalendar> calendars, DateTime finish, TimeSpan length)
    {
        foreach (var (from, to) in length > TimeSpan.Zero ? Spans(calendars, finish, -1) : [])
        {
            if (to - from >= length)
            {
                return to - length;
            }

            length -= to - from;
        }

        return finish - length;
    }

    /// <summary>When work of this length ends if it starts at <paramref name="start"/>.</summary>
    public static DateTime FinishFor(IReadOnlyList<WorkCalendar> calendars, DateTime start, TimeSpan length)
    {
        foreach (var (from, to) in length > TimeSpan.Zero ? Spans(calendars, start, 1) : [])
        {
            if (to - from >= length)
            {
                return from + length;
            }

            length -= to - from;
        }

        return start + length;
    }

    public static TimeSpan WorkBetween(IReadOnlyList<WorkCalendar> calendars, DateTime start, DateTime finish) =>
        Spans(calendars, start, 1)
            .TakeWhile(span => span.From < finish)
            .Aggregate(TimeSpan.Zero, (sum, span) => sum + ((span.To < finish ? span.To : finish) - span.From));

    public bool HasWeekOf(WorkCalendar other) => Week.Zip(other.Week).All(pair => pair.First.SequenceEqual(pair.Second));

    public ImmutableArray<Shift> HoursOn(DateOnly date) =>
        (Exceptions.LastOrDefault(dated => dated.Covers(date)) ?? WorkWeeks.LastOrDefault(dated => dated.Covers(date)))?.Hours
        ?? Week[(int)date.DayOfWeek];

    // The shared working time after the clock (direction 1) or before it (direction -1), nearest first.
    private static IEnumerable<(DateTime From, DateTime To)> Spans(
        IReadOnlyList<WorkCalendar> calendars,
        DateTime clock,
        int direction)
    {
        for (var day = 0; day < MostDaysSearched; day++)
        {
            var midnight = clock.Date.AddDays(day * direction);
            var hours = Common(calendars.Select(calendar => calendar.HoursOn(DateOnly.FromDateTime(midnight))));
            foreach (var shift in direction > 0 ? hours : hours.Reverse())
            {
                var (from, to) = (midnight + shift.From, midnight + shift.To);
                if (direction > 0 && to > clock)
                {
                    yield return (from < clock ? clock : from, to);
                }
                else if (direction < 0 && from < clock)
                {
                    yield return (from, to > clock ? clock : to);
                }
            }
        }
    }

    private static ImmutableArray<Shift> Common(IEnumerable<ImmutableArray<Shift>> days) => days.Aggregate((first, second) =>
    [
        .. from a in first
           from b in second
           where a.From < b.To && b.From < a.To
           select new Shift(a.From > b.From ? a.From : b.From, a.To < b.To ? a.To : b.To),
    ]);
}
