using Muster.Scheduling.Model;

namespace Muster.Formats.MsProject;

/// <summary>
/// States a file's calendars in the plainest terms that are exact: days off as absences, and a named calendar only
/// for hours that differ from the company's.
/// </summary>
internal sealed class CalendarTables
{
    private readonly WorkCalendar company;
    private readonly DateOnly start;
    private readonly HashSet<DatedHours> holidays;
    private readonly Dictionary<string, Parts> parts = [];
    private readonly OrderedDictionary<string, WorkCalendar> named = [];
    private readonly List<Absence> absences = [];

    /// <param name="company">The project's calendar.</param>
    /// <param name="others">Those of all people and tasks.</param>
    /// <param name="start">The plan's first day, before which exceptions do not matter.</param>
    public CalendarTables(WorkCalendar company, IEnumerable<WorkCalendar> others, DateOnly start)
    {
        (this.company, this.start) = (company, start);
        holidays = [.. Split(company).DaysOff];
        foreach (var calendar in others.DistinctBy(calendar => calendar.Name))
        {
            holidays.IntersectWith(Split(calendar).DaysOff);
        }

        absences.AddRange(holidays.OrderBy(holiday => holiday.From).Select(holiday => Away(null, holiday)));
    }

    public ImmutableArray<Absence> Absences => [.. absences];

    public ImmutableArray<CalendarRule> Rules => [.. named.Values.SelectMany(RulesOf)];

    /// <summary>The id of the company's calendar; null when the workdays and the hours of a day say it all.</summary>
    public string? ForCompany(TimeSpan day)
    {
        var morning = TimeSpan.FromHours(8);
        var isPlain = company.Workdays != Weekdays.None && Split(company).Others.Count == 0
            && holidays.IsSupersetOf(Split(company).DaysOff)
            && company.Week.All(hours => hours.IsEmpty || hours.SequenceEqual([new Shift(morning, morning + day)]));
        return isPlain ? null : ForTask(company);
    }

    public string ForTask(WorkCalendar calendar)
    {
        named.TryAdd(calendar.Name, calendar);
        return calendar.Name;
    }

    /// <summary>The person with their workdays or calendar, if they need either. Their own days off become absences.</summary>
    public Person ForPerson(Person person, WorkCalendar own)
    {
        var isPartTime = SkipsWholeDays(own) && AddsOnlyDaysOff(own with { Week = company.Week }, company);
        var shared = isPartTime
            ? company
            : new[] { company, own.Base }.FirstOrDefault(other => other is not null && AddsOnlyDaysOff(own, other)) ?? own;
        absences.AddRange(Split(own).DaysOff.Except(Split(shared).DaysOff).Select(days => Away(person.Id, days)));
        return person with
        {
            Workdays = isPartTime ? own.Workdays : null,
            Calendar = shared.Name == company.Name ? null : ForTask(shared),
        };
    }

    private static Absence Away(string? person, DatedHours days) =>
        new(person, days.From, days.To == days.From ? null : (Moment?)days.To);

    private bool SkipsWholeDays(WorkCalendar own) =>
        !own.HasWeekOf(company) && Split(own).Others.Count == 0
        && own.Week.Zip(company.Week).All(day => day.First.IsEmpty || day.First.SequenceEqual(day.Second));

    private bool AddsOnlyDaysOff(WorkCalendar own, WorkCalendar other) =>
        own.HasWeekOf(other) && Split(own).Others.SequenceEqual(Split(other).Others)
        && !Split(other).DaysOff.Except(Split(own).DaysOff).Any();

    private IEnumerable<CalendarRule> RulesOf(WorkCalendar calendar)
    {
        var rule = new CalendarRule(calendar.Name);
        var week = Enum.GetValues<DayOfWeek>()
            .Where(day => !calendar.Week[(int)day].IsEmpty)
            .GroupBy(day => string.Join(' ', calendar.Week[(int)day]))
            .Select(days => rule with { Days = WorkCalendar.Set(days), Hours = calendar.Week[(int)days.First()] });
        var dated = Split(calendar).Others.Concat(Split(calendar).DaysOff.Except(holidays))
            .Select(days => rule with { Days = days.Days, From = days.From, To = days.To, Hours = days.Hours });
        return week.Concat(dated).DefaultIfEmpty(rule);
    }

    private Parts Split(WorkCalendar calendar)
    {
        if (parts.TryGetValue(calendar.Name, out var known))
        {
            return known;
        }

        var split = new Parts([], []);
        var reopened = new HashSet<int>();
        foreach (var dated in calendar.Dated.Where(dated => dated.To >= start).Reverse())
        {
            var days = Enumerable.Range(dated.From.DayNumber, dated.To.DayNumber - dated.From.DayNumber + 1);
            var isOff = dated.Hours.IsEmpty && dated.Days == Weekdays.All && !reopened.Overlaps(days);
            (isOff ? split.DaysOff : split.Others).Add(dated);
            reopened.UnionWith(dated.Hours.IsEmpty ? [] : days);
        }

        split.DaysOff.Reverse();
        split.Others.Reverse();
        return parts[calendar.Name] = split;
    }

    /// <param name="DaysOff">Closed ranges on which nothing of higher rank opens.</param>
    /// <param name="Others">The other dated hours, in rising rank.</param>
    private sealed record Parts(List<DatedHours> DaysOff, List<DatedHours> Others);
}
