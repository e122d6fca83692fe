using System.Xml.Linq;
using Muster.Scheduling.Model;
using static Muster.Formats.MsProject.Markup;

namespace Muster.Formats.MsProject;

/// <summary>Writes a <c>Calendar</c> element.</summary>
internal static class CalendarMarkup
{
    public const int CompanyUid = 1;

    /// <summary>A calendar with a base is derived from the company's, and states only the days that differ.</summary>
    public static XElement Of(WorkCalendar calendar, int uid) => Node(
        "Calendar",
        Field("UID", uid),
        Field("Name", calendar.Name),
        Field("IsBaseCalendar", calendar.Base is null),
        Field("BaseCalendarUID", calendar.Base is null ? -1 : CompanyUid),
        List(
            "WeekDays",
            from day in Enumerable.Range(0, 7)
            where calendar.Base?.Week[day].SequenceEqual(calendar.Week[day]) != true
            select Node("WeekDay", Field("DayType", day + 1), Hours(calendar.Week[day]))),
        List("Exceptions", calendar.Exceptions.Select(Exception)));

    private static XElement Exception(DatedHours days) => Node(
        "Exception",
        Field("EnteredByOccurrences", false),
        Node(
            "TimePeriod",
            Field("FromDate", days.From.ToDateTime(TimeOnly.MinValue)),
            Field("ToDate", days.To.ToDateTime(new TimeOnly(23, 59)))),
        Field("Occurrences", days.To.DayNumber - days.From.DayNumber + 1),
        Field("Type", 1),
        Hours(days.Hours));

    private static XElement?[] Hours(ImmutableArray<Shift> hours) =>
    [
        Field("DayWorking", !hours.IsEmpty),
        List(
            "WorkingTimes",
            hours.Select(shift => Node("WorkingTime", TimeOfDay("FromTime", shift.From), TimeOfDay("ToTime", shift.To)))),
    ];
}
