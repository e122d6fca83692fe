using Muster.Scheduling.Model;
using static Muster.Formats.Tests.MsProject.Xml;

namespace Muster.Formats.Tests.MsProject;

public sealed class CalendarImportTests
{
    [Fact]
    public void DaysOffAndPartTime_NeedNoCalendarOfTheirOwn()
    {
        var problem = Read(
            Task(1, 8),
            BaseCalendar(1, Off("2027-01-06", "2027-01-07"), Off("2026-05-01", "2026-05-01")),
            Derived(2, 1),
            Derived(3, 1, Off("2027-01-12", "2027-01-12")),
            Derived(4, 1, Day(DayOfWeek.Friday)),
            Resource(1, "Ann", Field("CalendarUID", 2)),
            Resource(2, "Bo", Field("CalendarUID", 3)),
            Resource(3, "Cy", Field("CalendarUID", 4)));

        Assert.All(problem.People, person => Assert.Null(person.Calendar));
        Assert.Equal([null, null, Weekdays.MondayToFriday & ~Weekdays.Friday], problem.People.Select(person => person.Workdays));
        Assert.Equal(
            [new Absence(null, new DateOnly(2027, 1, 6), new DateOnly(2027, 1, 7)), new Absence("Bo", new DateOnly(2027, 1, 12))],
            problem.Absences);
        Assert.Equal(Weekdays.MondayToFriday, Assert.Single(problem.Calendars).Days);
    }

    [Fact]
    public void ADayWithoutABreak_NeedsNoCalendar()
    {
        var problem = Read(Task(1, 8), BaseCalendar(1, EveryWeekday("08:00-16:00")));

        Assert.Null(problem.Settings.Calendar);
        Assert.Empty(problem.Calendars);
    }

    [Fact]
    public void OlderExceptions_CountOnlyWhereThereAreNoNewerOnes()
    {
        var older = Field(
            "WeekDays",
            Field("WeekDay", Field("DayType", 0) + Field("DayWorking", 0) + Period("2027-01-05", "2027-01-05")));

        Assert.Equal("2027-01-05", Holidays(older));
        Assert.Equal("2027-01-06", Holidays(older + Off("2027-01-06", "2027-01-06")));
    }

    [Theory]
    [InlineData("2029-12-31", "Type=2 Month=4 MonthDay=1", "2027-05-01 2028-05-01 2029-05-01")]
    [InlineData("2028-12-31", "Type=3 Month=10 MonthItem=7 MonthPosition=3", "2027-11-25 2028-11-23")]
    [InlineData("2027-03-31", "Type=4 MonthDay=31", "2027-01-31 2027-02-28 2027-03-31")]
    [InlineData("2027-05-31", "Type=5 Period=2 MonthItem=1 MonthPosition=4", "2027-01-29 2027-03-31 2027-05-31")]
    [InlineData("2027-01-31", "Type=6 Period=2 DaysOfWeek=34", "2027-01-04 2027-01-08 2027-01-18 2027-01-22")]
    [InlineData("2027-01-12", "Type=7 Period=3", "2027-01-04 2027-01-07 2027-01-10")]
    [InlineData("2027-01-15", "Type=8 Period=3", "2027-01-04 2027-01-07 2027-01-12 2027-01-15")]
    [InlineData("2040-01-01", "Type=6 DaysOfWeek=4 EnteredByOccurrences=1 Occurrences=2", "2027-01-05 2027-01-12")]
    public void RecurringException_ClosesOnlyItsOccurrences(string until, string fields, string expected)
    {
        var recurrence =
            string.Concat(fields.Split(' ').Select(field => field.Split('=')).Select(field => Field(field[0], field[1])));

        Assert.Equal(expected, Holidays(Off("2027-01-04", until, recurrence)));
    }

    private static string Holidays(string exceptions) =>
        string.Join(' ', Read(Task(1, 8), BaseCalendar(1, exceptions)).Absences.Select(absence => $"{absence.From}{absence.To}"));
}
