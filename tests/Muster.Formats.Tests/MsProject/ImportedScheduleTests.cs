using Muster.Scheduling.Model;
using static Muster.Formats.Tests.MsProject.Xml;

namespace Muster.Formats.Tests.MsProject;

public sealed class ImportedScheduleTests
{
    private static readonly ReadOptions KeepManual = new() { KeepManual = true };

    [Theory]
    [InlineData(1, 50, 19, "Tue 12 08:00")]
    [InlineData(1, -25, 19, "Thu 7 08:00")]
    [InlineData(1, 1800, 5, "Fri 8 11:00")]
    [InlineData(1, 28800, 8, "Mon 11 08:00")]
    [InlineData(1, -14400, 8, "Thu 7 08:00")]
    [InlineData(0, 28800, 8, "Fri 8 08:00")]
    [InlineData(2, 28800, 8, "Tue 5 08:00")]
    [InlineData(3, 9600, 7, "Wed 6 08:00")]
    public void OneDay_AfterMondayToThursday(int type, int lag, int format, string start) =>
        Assert.Equal(start, Read(Task(1, 32), Task(2, 8, After(1, type, lag, format))).Starts()[1]);

    [Fact]
    public void OwnException_OutranksBaseException_WhichOutranksOwnWorkWeek()
    {
        var shortWeek = Field("WorkWeeks", Field("WorkWeek", Period("2027-01-04", "2027-01-10") + EveryWeekday("08:00-10:00")));
        var problem = Read(
            Task(1, 5),
            Task(2, 16),
            BaseCalendar(1, Off("2027-01-05", "2027-01-06")),
            Derived(2, 1, shortWeek, Open("2027-01-06", "14:00-16:00")),
            Resource(1, "Ann", Field("CalendarUID", 2)),
            Assign(1, 1));

        // Ann works two hours on Monday, none on Tuesday, two on Wednesday and the last one on Thursday.
        Assert.Equal(["Thu 7 09:00", "Thu 7 17:00"], problem.Ends());
    }

    [Fact]
    public void Plan_IsLevelled_AndReassignSharesTheWork()
    {
        var xml = Project(
            Task(1, 8),
            Task(2, 8),
            Resource(1, "Ann", Field("Group", "Design")),
            Resource(2, "Bo", Field("Group", "Design")),
            Resource(3, "Cy", Field("Group", "Sales")),
            Assign(1, 1),
            Assign(2, 1));

        var swapped = Load(xml, new ReadOptions { Reassign = true }).Problem.Solve();

        Assert.Equal(["Mon 4 08:00", "Tue 5 08:00"], Load(xml).Problem.Starts().Order());
        Assert.Equal(["Ann", "Bo"], swapped.Tasks.Select(task => task.Team[0].Person).Order());
    }

    [Fact]
    public void UnitsAboveTheMaximum_GiveAScheduleAtTheSameCost()
    {
        var loaded =
            Load(Project(Task(1, 8), Resource(1, "Ann", Field("StandardRate", 10), Field("MaxUnits", 0.5)), Assign(1, 1, 1.5m)));

        Assert.Equal(8 * 10 * 1.5m, loaded.Problem.Solve().Measures[ScheduleMeasures.Cost]);
        loaded.Warns("above their maximum");
    }

    [Fact]
    public void DayAndNightShiftOnOneTask_WorkTogether()
    {
        var work = Field("Work", "PT16H0M0S");
        var loaded = Load(Project(
            Task(1, 32),
            BaseCalendar(1),
            BaseCalendar(2, EveryWeekday("00:00-08:00")),
            Resource(1, "Ann"),
            Resource(2, "Bo", Field("CalendarUID", 2)),
            Assign(1, 1, 1, work),
            Assign(1, 2, 1, work)));

        Assert.Equal(["Tue 5 17:00"], loaded.Problem.Ends());
        loaded.Warns("resource 2 'Bo'");
    }

    [Fact]
    public void ManualTask_MovesUnlessKept()
    {
        var xml = Project(Task(1, 8, Manual("2027-01-07T08:00:00")), Task(2, 8, Manual("2026-12-30T08:00:00")), Task(3, 8));

        Assert.Equal(["Mon 4 08:00", "Mon 4 08:00", "Mon 4 08:00"], Load(xml).Problem.Starts());
        Assert.Equal(["Thu 7 08:00", "Wed 30 08:00", "Mon 4 08:00"], Load(xml, KeepManual).Problem.Starts());
    }

    [Fact]
    public void KeptTasks_WinOverTheirLinksAndOverbooking()
    {
        var loaded = Load(
            Project(
                Task(1, 16, Manual("2027-01-04T08:00:00")),
                Task(2, 8, Manual("2027-01-05T08:00:00"), After(1)),
                Task(3, 8, Manual("2027-01-08T08:00:00"), After(2)),
                Task(4, 8),
                Resource(1, "Ann"),
                Assign(1, 1),
                Assign(2, 1),
                Assign(4, 1)),
            KeepManual);

        Assert.Equal(["Mon 4 08:00", "Tue 5 08:00", "Fri 8 08:00", "Wed 6 08:00"], loaded.Problem.Starts());
        Assert.Equal([0, 0, 1, 0], loaded.Problem.Tasks.Select(task => task.After.Length));
        loaded.Warns("win over links");
        loaded.Warns("overbook");
    }

    [Fact]
    public void OnlyAConstraintThatCannotBeMet_BecomesADueDate()
    {
        var loaded = Load(Project(
            Task(1, 24, Constraint(7, "2027-01-05T17:00:00")),
            Task(2, 8, Constraint(7, "2027-01-15T17:00:00")),
            Task(3, 8, Constraint(2, "2027-01-11T08:00:00"), After(1))));

        Assert.Equal(1, loaded.Problem.Solve().Measures[ScheduleMeasures.Lateness]);
        Assert.Equal([false, true, false], loaded.Problem.Tasks.Select(task => task.Deadline is not null));
        Assert.EndsWith("due dates: task 1.", Assert.Single(loaded.Warnings).Message);
    }

    [Fact]
    public void WorkThatOutlastsItsPerson_StillGivesASchedule()
    {
        var loaded =
            Load(Project(Task(1, 40), Resource(1, "Ann", Available("2027-01-04T00:00:00", "2027-01-05T23:59:00")), Assign(1, 1)));

        Assert.Equal(["Fri 8 17:00"], loaded.Problem.Ends());
        loaded.Warns("stay longer");
    }
}
