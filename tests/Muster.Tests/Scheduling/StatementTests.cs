using Muster.Scheduling;
using Muster.Scheduling.Model;
using Muster.Solving;
using static Muster.Tests.Scheduling.Small;

namespace Muster.Tests.Scheduling;

/// <summary>What a planner takes for granted, under every method.</summary>
public sealed class StatementTests
{
    public static TheoryData<ScheduleMethod> Methods { get; } = [.. Enum.GetValues<ScheduleMethod>()];

    [Theory, MemberData(nameof(Methods))]
    public void OnePerson_NeverWorksTwoTasksAtOnce(ScheduleMethod method)
    {
        var result = new ScheduleProblem
        {
            Tasks = [new("a") { Duration = 2 }, new("b") { Duration = 3 }],
            People = [new("ann")],
        }.Solved(method);

        Assert.True(result.Task("a").End <= result.Task("b").Start || result.Task("b").End <= result.Task("a").Start);
        Assert.Equal(5, result.Measures["makespan"]);
    }

    [Theory, MemberData(nameof(Methods))]
    public void OnePerson_NeverFillsTwoSeatsOfOneTask(ScheduleMethod method)
    {
        var problem = new ScheduleProblem
        {
            Tasks = [new("lift") { Duration = 2 }],
            Roles = [new("lift", "welder") { Skills = ["weld"] }, new("lift", "rigger") { Skills = ["rig"] }],
            People =
            [
                new("ann")
                {
                    Skills = ["weld", "rig"],
                    Capacity = 2,
                    Rate = 1,
                },
                new("ben") { Skills = ["rig"], Rate = 100 },
            ],
        };

        Assert.Equal([new("ann", "welder"), new TeamMember("ben", "rigger")], problem.Solved(method).Task("lift").Team);
        Assert.Equal(SolveStatus.Infeasible, (problem with { People = [problem.People[0]] }).Solved(method).Status);
    }

    [Theory, MemberData(nameof(Methods))]
    public void AMilestone_DoesNotWaitForABusyPerson(ScheduleMethod method)
    {
        var problem = new ScheduleProblem
        {
            Tasks = [new("long") { Duration = 10 }, new("gate") { Duration = 0, Release = 3, Assigned = ["ann"] }],
            People = [new("ann")],
        };

        Assert.Equal((3, 3), problem.Solved(method).Times("gate"));
    }

    [Theory, MemberData(nameof(Methods))]
    public void AProjectWithoutTasks_IsNoError(ScheduleMethod method)
    {
        var empty = new ScheduleProblem { Projects = [new("idle") { Due = 1, Budget = 0 }] };

        Assert.Equal(SolveStatus.Optimal, empty.Solved(method).Status);
        Assert.Equal(0, (empty with { Tasks = [new("a") { Duration = 2 }] }).Solved(method).Measures["lateness"]);
    }

    [Theory, MemberData(nameof(Methods))]
    public void ATaskThatNobodyIsQualifiedFor_IsNamedWithItsSkill(ScheduleMethod method)
    {
        var result = new ScheduleProblem
        {
            Tasks = [new("hull") { Duration = 2, Skills = ["Welding"] }],
            People = [new("ann")],
        }.Solved(method);

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Matches("hull.*Welding|Welding.*hull", result.Conflicts[0].Message);
    }

    [Theory, MemberData(nameof(Methods))]
    public void FiveDaysWithTheTuesdayOff_EndOnTheNextMonday(ScheduleMethod method)
    {
        var problem = new ScheduleProblem
        {
            Settings = Dated,
            Tasks = [new("a") { Work = 5 }],
            People = [new("ann")],
            Absences = [new("ann", Monday.AddDays(1))],
        };

        var task = problem.Solved(method).Task("a");

        Assert.Equal((new DateTime(2027, 1, 4, 8, 0, 0), new DateTime(2027, 1, 11, 16, 0, 0)), (task.StartDate, task.EndDate));
    }

    [Theory, MemberData(nameof(Methods))]
    public void FourteenHours_SpanTwoNineHourDays(ScheduleMethod method)
    {
        var problem = new ScheduleProblem
        {
            Settings = Dated with { HoursPerDay = 9 },
            Tasks = [new("a") { Duration = Length.Hours(14) }],
        };

        Assert.Equal(new DateTime(2027, 1, 5, 13, 0, 0), problem.Solved(method).Task("a").EndDate);
    }

    [Theory, MemberData(nameof(Methods))]
    public void TenDayTasksLinkedWithALeadAndThenByTheirEnds_EndOnDays10And15And15(ScheduleMethod method)
    {
        var problem = new ScheduleProblem
        {
            Tasks =
            [
                new("a") { Duration = 10 },
                new("b") { Duration = 10, After = [new Link("a", Lag: -5)] },
                new("c") { Duration = 10, After = [new Link("b", LinkType.FinishToFinish)] },
            ],
        };

        Assert.Equal([10, 15, 15], problem.Solved(method).Tasks.Select(task => task.End));
    }

    [Theory, MemberData(nameof(Methods))]
    public void AReleaseOnAPhase_HoldsBackItsChildren(ScheduleMethod method)
    {
        var problem = new ScheduleProblem
        {
            Tasks =
            [
                new("outer") { Release = 4 },
                new("inner") { Parent = "outer" },
                new("a") { Parent = "inner", Duration = 2 },
            ],
        };

        Assert.All(problem.Solved(method).Tasks, task => Assert.Equal((4, 6), (task.Start, task.End)));
    }

    [Theory, MemberData(nameof(Methods))]
    public void FiftyFiveElapsedDays_Are55CalendarDays(ScheduleMethod method)
    {
        var problem = new ScheduleProblem
        {
            Settings = Dated,
            Tasks =
            [
                new("cure") { Duration = new Length(55, LengthUnit.Day, Elapsed: true) },
                new("next") { Duration = 1, After = ["cure"] },
            ],
        };

        var result = problem.Solved(method);

        Assert.Equal(TimeSpan.FromDays(55), result.Task("cure").EndDate - result.Task("cure").StartDate);
        Assert.Equal(new DateTime(2027, 3, 1, 8, 0, 0), result.Task("next").StartDate);
    }

    [Theory, MemberData(nameof(Methods))]
    public void AMilestone_NeverEndsBeforeItStarts(ScheduleMethod method)
    {
        var problem = new ScheduleProblem
        {
            Settings = Dated,
            Tasks =
            [
                new("first") { Duration = 0 }, new("week") { Duration = 5 }, new("friday") { Duration = 0, After = ["week"] },
                new("monday") { Duration = 0, Release = Monday.AddDays(7) },
            ],
        };

        var milestones = problem.Solved(method).Tasks.Where(task => task.Id != "week").ToList();

        Assert.All(milestones, task => Assert.Equal(task.StartDate, task.EndDate));
        Assert.Equal([4, 8, 11], milestones.Select(task => task.EndDate!.Value.Day));
    }

    [Theory, MemberData(nameof(Methods))]
    public void APersonWhoLeaves_GetsNoTaskThatOutlastsThem(ScheduleMethod method)
    {
        var problem = new ScheduleProblem
        {
            Settings = Dated,
            Tasks = [new("short") { Duration = 3 }, new("long") { Duration = 4 }],
            People = [new("cheap") { Rate = 1, Until = Monday.AddDays(2) }, new("dear") { Rate = 100 }],
        };

        Assert.Equal(["cheap", "dear"], problem.Solved(method, Objective.Ranked("cost")).Tasks.Select(task => task.People()));
    }

    [Theory, MemberData(nameof(Methods))]
    public void ATwoPersonTaskWithAPartTimer_TakesLongerAndLosesNoWork(ScheduleMethod method)
    {
        var problem = new ScheduleProblem
        {
            Settings = Dated,
            Tasks = [new("a") { Work = 10, People = 2 }],
            People = [new("ann"), new("ben") { Workdays = Weekdays.Monday | Weekdays.Tuesday | Weekdays.Wednesday }],
        };

        var result = problem.Solved(method);

        Assert.Equal(new DateTime(2027, 1, 12, 16, 0, 0), result.Task("a").EndDate);
        Assert.Equal(10, result.Measures["busy_total"]);
    }
}
