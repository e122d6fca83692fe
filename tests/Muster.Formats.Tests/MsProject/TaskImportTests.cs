using Muster.Scheduling.Model;
using static Muster.Formats.Tests.MsProject.Xml;

namespace Muster.Formats.Tests.MsProject;

public sealed class TaskImportTests
{
    [Fact]
    public void Outline_FollowsLevelsPastBlankRowsAndTheProjectRow()
    {
        var problem = Read(
            Task(1, 99, Level(0)),
            Task(7, 99, Level(1), Field("Summary", 0)),
            Task(8, 8, Level(0), Field("IsNull", 1)),
            Task(3, 8, Level(2)),
            Task(4, 0, Level(1), Field("Summary", 1)));

        Assert.Equal(
            [("7", null, null), ("3", "7", "1d"), ("4", null, "0d")],
            problem.Tasks.Select(task => (task.Id, task.Parent, task.Duration?.ToString())));
    }

    [Theory]
    [InlineData("PT75H0M0S", 7, "10d")]
    [InlineData("PT2H0M0S", 39, "2h")]
    [InlineData("PT0H8M24S", 3, "8.4min")]
    [InlineData("PT1320H0M0S", 8, "55ed")]
    [InlineData("PT168H0M0S", 42, "7ed")]
    public void Duration_UsesTheFilesOwnDay(string duration, int format, string expected)
    {
        var problem = Read(Field("MinutesPerDay", 450), Task(1, 0, Field("Duration", duration), Field("DurationFormat", format)));

        Assert.Equal(expected, problem.Tasks[0].Duration.ToString());
    }

    [Theory]
    [InlineData(0, 4800, 3, LinkType.FinishToFinish, "1d")]
    [InlineData(1, -1800, 5, LinkType.FinishToStart, "-3h")]
    [InlineData(2, 28800, 8, LinkType.StartToFinish, "2ed")]
    [InlineData(3, -25, 51, LinkType.StartToStart, "-25%")]
    public void Link_KeepsTypeAndLag(int type, int lag, int format, LinkType expectedType, string expectedLag)
    {
        var link = Assert.Single(Read(Task(2, 8, After(1, type, lag, format)), Task(1, 8)).Tasks[0].After);

        Assert.Equal(("1", expectedType, expectedLag), (link.Predecessor, link.Type, link.Lag.ToString()));
    }

    [Fact]
    public void Link_InPercentOfAPhase_BecomesATime()
    {
        var loaded = Load(Project(Task(1, 32), Task(2, 32, Level(2)), Task(3, 8, After(1, 3, 50, 19))));

        Assert.Equal(Length.Days(2), loaded.Problem.Tasks[2].After[0].Lag);
        loaded.Warns("percent of a summary task");
    }

    [Theory]
    [InlineData(2, "2027-01-11T08:00:00", null, "2027-01-11T08:00:00", null)]
    [InlineData(3, "2027-01-11T17:00:00", null, "2027-01-08T08:00:00", null)]
    [InlineData(4, "2027-01-11T08:00:00", "2027-01-11T08:00:00", null, null)]
    [InlineData(5, "2027-01-08T08:00:00", null, null, "2027-01-11T17:00:00")]
    [InlineData(6, "2027-01-11T12:00:00", "2027-01-07T13:00:00", null, null)]
    [InlineData(7, "2027-01-11T17:00:00", null, null, "2027-01-11T17:00:00")]
    public void Constraint_OfATwoDayTask_BecomesReleasePinOrDeadline(
        int type,
        string date,
        string? release,
        string? pin,
        string? deadline)
    {
        var task = Read(Task(1, 16, Constraint(type, date))).Tasks[0];

        Assert.Equal((release, pin, deadline), (task.Release?.ToString(), task.Pin?.ToString(), task.Deadline?.ToString()));
    }

    [Fact]
    public void Deadline_IsSoft_AndPlaceholderDatesAreNone()
    {
        var problem = Read(
            Task(1, 8, Field("Deadline", "2027-01-05T17:00:00")),
            Task(2, 8, Field("Deadline", "2000-01-01T00:00:00"), Field("ActualStart", "2000-01-01T00:00:00")));

        Assert.Equal((At("2027-01-05 17:00"), null), (problem.Tasks[0].Due, problem.Tasks[0].Deadline));
        Assert.Equal((null, null), (problem.Tasks[1].Due, problem.Tasks[1].ActualStart));
    }

    [Fact]
    public void ProjectStart_LaterInTheDay_HoldsTasksBack()
    {
        var problem = Read(Field("StartDate", "2027-01-04T09:00:00"), Task(1, 8));

        Assert.Equal(At("2027-01-04 09:00"), problem.Tasks[0].Release);
    }

    [Fact]
    public void Progress_GivesActualsAndTheStatusDate()
    {
        var status = Field("StatusDate", "2027-01-06T17:00:00");
        var problem = Read(
            status,
            Task(1, 8, Field("ActualStart", "2027-01-04T08:00:00"), Field("ActualFinish", "2027-01-05T12:00:00")),
            Task(2, 40, Field("ActualStart", "2027-01-05T13:00:00"), Field("RemainingDuration", "PT24H0M0S")),
            Task(3, 40, Field("Start", "2027-01-04T08:00:00"), Field("PercentComplete", "12.5")));

        Assert.Equal(At("2027-01-06 17:00"), problem.Settings.Now);
        Assert.Equal((At("2027-01-05 12:00"), null), (problem.Tasks[0].ActualEnd, problem.Tasks[0].Remaining));
        Assert.Equal((At("2027-01-05 13:00"), Length.Days(3)), (problem.Tasks[1].ActualStart, problem.Tasks[1].Remaining));
        Assert.Equal((At("2027-01-04 08:00"), Length.Hours(35)), (problem.Tasks[2].ActualStart, problem.Tasks[2].Remaining));
        Assert.Null(Read(status, Task(1, 8)).Settings.Now);
    }

    [Theory]
    [InlineData("<Priority>900</Priority>", "priorities")]
    [InlineData("<ConstraintType>1</ConstraintType>", "as late as possible")]
    [InlineData("<ConstraintType>4</ConstraintType>", "without a date")]
    [InlineData("<Notes>Ask first</Notes>", "Notes")]
    [InlineData("<Baseline/>", "Baselines")]
    [InlineData("<Active>0</Active>", "Inactive")]
    [InlineData("<CalendarUID>9</CalendarUID>", "does not hold")]
    [InlineData("<PredecessorLink><PredecessorUID>77</PredecessorUID></PredecessorLink>", "not in the file")]
    [InlineData("<PredecessorLink><CrossProject>1</CrossProject></PredecessorLink>", "other projects")]
    public void WhatIsLeftOut_IsNamedWithItsTask(string field, string words)
    {
        var loaded = Load(Project(Task(1, 8), Task(2, 8, Field("Name", "Paint"), field)));

        loaded.Warns(words);
        loaded.Warns("task 2 'Paint'");
        Assert.Equal(4, Assert.Single(loaded.Warnings).Location.Row);
    }
}
