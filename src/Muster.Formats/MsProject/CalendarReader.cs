using Muster.Scheduling.Model;

namespace Muster.Formats.MsProject;

/// <summary>Reads the calendars that a plan uses, each with what it inherits from its base.</summary>
internal sealed class CalendarReader
{
    private const int MostBases = 16;
    private const int MostDatedHours = 1_000_000;
    private const int MostDaysOfRecurrence = 50_000_000;

    private readonly Dictionary<int, Element> elements = [];
    private readonly Dictionary<int, WorkCalendar> calendars = [];
    private readonly UniqueNames names = new(UniqueNames.ListPunctuation);
    private readonly ImportNotes notes;
    private readonly DayOfWeek weekStart;
    private long datedHours;
    private long daysOfRecurrence;

    public CalendarReader(Element project, ImportNotes notes)
    {
        this.notes = notes;
        weekStart = (DayOfWeek)(project.Whole("WeekStartDay", 0, 6) ?? 0);
        foreach (var calendar in project.All("Calendars", "Calendar"))
        {
            notes.AddIf(!elements.TryAdd(calendar.Uid(), calendar), calendar, "A second calendar with the same UID is left out");
        }

        var firstBase = elements.Values.FirstOrDefault(calendar => calendar.Is("IsBaseCalendar"));
        Company = Of(project) ?? (firstBase is null ? null : Working(firstBase.Uid(), project))
            ?? WorkCalendar.Standard with { Name = names.Take(null, WorkCalendar.Standard.Name) };
    }

    public WorkCalendar Company { get; }

    /// <summary>The calendar that a project, task or resource names; null if it names none that can be used.</summary>
    public WorkCalendar? Of(Element owner)
    {
        var uid = owner.Whole("CalendarUID") ?? -1;
        if (elements.ContainsKey(uid))
        {
            return Working(uid, owner);
        }

        notes.AddIf(uid > 0, owner, "A calendar that the file names but does not hold is replaced by the usual hours");
        return null;
    }

    private WorkCalendar? Working(int uid, Element owner)
    {
        var calendar = Read(uid, 0);
        notes.AddIf(calendar.NeverWorks, owner, "A calendar without any working time is replaced by the usual hours");
        return calendar.NeverWorks ? null : calendar;
    }

    private WorkCalendar Read(int uid, int depth)
    {
        if (calendars.TryGetValue(uid, out var known))
        {
            return known;
        }

        var element = elements[uid];
        if (depth > MostBases)
        {
            throw element.Fault(
                "BaseCalendarUID",
                "Calendars are based on each other in a circle. Write -1 for a base calendar.");
        }

        var baseUid = element.Is("IsBaseCalendar") ? -1 : element.Whole("BaseCalendarUID") ?? -1;
        var parent = baseUid != uid && elements.ContainsKey(baseUid) ? Read(baseUid, depth + 1) : null;
        notes.AddIf(
            parent is null && baseUid > 0,
            element,
            "A base calendar that is not in the file is replaced by the usual hours");
        return calendars[uid] = Derive(element, parent);
    }

    private WorkCalendar Derive(Element element, WorkCalendar? parent)
    {
        var inherited = parent ?? WorkCalendar.Standard;
        var ownDays = Days(element).ToList();
        var (workWeeks, exceptions) = (WorkWeeks(element).ToList(), Exceptions(element));
        if (parent is not null && ownDays.Count + workWeeks.Count + exceptions.Count == 0)
        {
            return parent;
        }

        // A day that this calendar states is no longer subject to the work weeks of its base.
        var stated = WorkCalendar.Set(ownDays.Select(own => own.Day));
        var inheritedWeeks = inherited.WorkWeeks.Select(dated => dated with { Days = dated.Days & ~stated });
        Count(element, inherited.WorkWeeks.Length + inherited.Exceptions.Length);
        var week = ownDays.Aggregate(inherited.Week, (days, own) => days.SetItem((int)own.Day, own.Hours));
        return new WorkCalendar(names.Take(element.Text("Name"), "Calendar"), week)
        {
            Base = parent,
            WorkWeeks = [.. inheritedWeeks.Where(dated => dated.Days != Weekdays.None), .. workWeeks],
            Exceptions = [.. inherited.Exceptions, .. exceptions],
        };
    }

    private static IEnumerable<(DayOfWeek Day, ImmutableArray<Shift> Hours)> Days(Element week) =>
        from day in week.All("WeekDays", "WeekDay").Concat(week.All("WeekDay"))
        let type = day.Whole("DayType", 0, 7)
        where type > 0
        select ((DayOfWeek)(type.Value - 1), Hours(day));

    private static IEnumerable<DatedHours> WorkWeeks(Element calendar) =>
        from week in calendar.All("WorkWeeks", "WorkWeek")
        let range = Range(week)
        from day in Days(week)
        select new DatedHours(range.From, range.To, WorkCalendar.Only(day.Day), day.Hours);

    // Recurring exceptions come first, so that one for a particular date outranks them.
    private List<DatedHours> Exceptions(Element calendar)
    {
        // MS Project writes each exception a second time in its older form, as a day of type 0.
        var stated = calendar.All("Exceptions", "Exception").ToList();
        var older = calendar.All("WeekDays", "WeekDay").Where(day => day.Whole("DayType") == 0);
        var (recurring, single) = (new List<DatedHours>(), new List<DatedHours>());
        foreach (var exception in stated.Count > 0 ? stated : older)
        {
            var ((from, to), hours) = (Range(exception), Hours(exception));
            if (Recurrence.Days(exception, from, to, weekStart) is { } days)
            {
                var before = recurring.Count;
                recurring.AddRange(days.Select(day => new DatedHours(day, day, Weekdays.All, hours)));
                daysOfRecurrence += to.DayNumber - from.DayNumber;
                Count(exception, recurring.Count - before);
            }
            else
            {
                single.Add(new DatedHours(from, to, Weekdays.All, hours));
            }
        }

        return [.. recurring, .. single];
    }

    private void Count(Element source, int added)
    {
        datedHours += added;
        if (datedHours > MostDatedHours || daysOfRecurrence > MostDaysOfRecurrence)
        {
            throw source.Fault("TimePeriod", "The calendars have too many exceptions. End the recurring ones sooner.");
        }
    }

    private static (DateOnly From, DateOnly To) Range(Element owner)
    {
        var period = owner.Child("TimePeriod");
        if (period?.Text("FromDate") is null || period.Text("ToDate") is null)
        {
            throw owner.Fault("TimePeriod", "An exception or work week needs a TimePeriod with a FromDate and a ToDate.");
        }

        var from = DateOnly.FromDateTime(period.Date("FromDate") ?? new DateTime(1971, 1, 1));
        var to = DateOnly.FromDateTime(period.Date("ToDate") ?? new DateTime(2200, 12, 31));
        return from <= to ? (from, to) : throw period.Fault("ToDate", "The period ends before it begins. Swap its dates.");
    }

    private static ImmutableArray<Shift> Hours(Element day)
    {
        var shifts = day.All("WorkingTimes", "WorkingTime").SelectMany(Shifts).OrderBy(shift => shift.From).ToList();
        if (!(day.Flag("DayWorking") ?? shifts.Count > 0))
        {
            return [];
        }

        var joined = new List<Shift>();
        foreach (var shift in shifts)
        {
            if (joined.Count == 0 || shift.From > joined[^1].To)
            {
                joined.Add(shift);
            }
            else if (shift.To > joined[^1].To)
            {
                joined[^1] = joined[^1] with { To = shift.To };
            }
        }

        return joined.Count > 0 ? [.. joined] : WorkCalendar.StandardDay;
    }

    private static IEnumerable<Shift> Shifts(Element time)
    {
        if (time.TimeOfDay("FromTime") is not { } from || time.TimeOfDay("ToTime") is not { } to)
        {
            return [];
        }

        to = to == TimeSpan.Zero ? TimeSpan.FromDays(1) : to;
        if (from > to)
        {
            throw time.Fault("ToTime", "The working time ends before it begins. Split a night shift at midnight, 00:00:00.");
        }

        return from < to ? [new Shift(from, to)] : [];
    }
}
