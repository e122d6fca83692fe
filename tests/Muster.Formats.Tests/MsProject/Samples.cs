using static Muster.Formats.Tests.MsProject.Xml;

namespace Muster.Formats.Tests.MsProject;

internal static class Samples
{
    /// <summary>A made-up file with something of each kind that the import reads.</summary>
    public static string Everything { get; } = Project(
        Field("MinutesPerDay", 480),
        Field("CalendarUID", 1),
        Task(10, 0, Level(1), Field("Name", "Build"), Constraint(4, "2027-01-05T08:00:00")),
        Task(11, 24, Level(2), Field("Name", "Dig"), Field("FixedCost", 5_000)),
        Task(12, 14, Level(2), Field("Name", "Pour"), After(11, 3, 50, 19), Field("Deadline", "2027-01-15T17:00:00")),
        Task(13, 72, Level(2), Field("Name", "Cure"), Field("DurationFormat", 8), After(12)),
        Task(14, 0, Level(1), Field("Name", "Ready"), After(10, 1, 28800, 8)),
        Task(15, 16, Level(1), Field("Name", "Inspect"), After(14, 0, 4800), Field("CalendarUID", 4)),
        Task(16, 8, Level(1), Field("Name", "Meet"), Manual("2027-01-13T08:00:00"), After(11, 2, -2400)),
        Task(17, 8, Level(1), Field("Name", "Report"), Constraint(7, "2027-03-01T17:00:00"), After(15)),
        BaseCalendar(
            1,
            Off("2027-01-07", "2027-01-07"),
            Off("2027-01-01", "2028-12-31", Field("Type", 5) + Field("MonthItem", 8) + Field("MonthPosition", 2)),
            Open("2027-01-09", "09:00-12:00"),
            Field("WorkWeeks", Field("WorkWeek", Period("2027-01-18", "2027-01-31") + Day(DayOfWeek.Monday, "10:00-14:00")))),
        Derived(2, 1, Day(DayOfWeek.Wednesday, "08:00-12:00")),
        Derived(3, 1, Off("2027-01-11", "2027-01-12")),
        BaseCalendar(4, EveryWeekday("13:00-18:00")),
        Resource(1, "Ann", Field("CalendarUID", 2), Field("Group", "Site"), Field("StandardRate", 40), Field("MaxUnits", 1)),
        Resource(
            2,
            "Bo",
            Field("CalendarUID", 3),
            Field("Group", "Site"),
            Available("2027-01-05T00:00:00", "2027-06-30T23:59:00")),
        Resource(3, "Sand", Field("Type", 0), Field("StandardRate", 3)),
        Assign(11, 1, 1, Field("Work", "PT24H0M0S")),
        Assign(11, 2, 0.5m, Field("Work", "PT12H0M0S")),
        Assign(12, 2),
        Assign(12, 3, 6),
        Assign(14, 2),
        Assign(15, 1),
        Assign(16, 1, 0.25m));
}
