using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using Muster.Formats.MsProject;
using Muster.Formats.Scheduling;
using Muster.Scheduling;
using Muster.Scheduling.Model;
using static Muster.Formats.Tests.MsProject.Xml;

namespace Muster.Formats.Tests.MsProject;

public sealed class ExportTests
{
    private static readonly DateOnly Monday = new(2027, 1, 4);

    [Fact]
    public void ImportedPlan_ReadsBackTheSame()
    {
        var problem = Load(Samples.Everything).Problem;
        var plan = problem.Solve();

        var back = Load(Write(problem, plan));

        Assert.Empty(back.Warnings);
        Assert.Equal(problem.Tasks.Select(Describe), back.Problem.Tasks.Select(Describe));
        Assert.Equal(problem.Uses, back.Problem.Uses);
        Assert.Equal(plan.Tasks.Select(Describe), back.Problem.Solve().Tasks.Select(Describe));
        Assert.Equal(plan.Measures[ScheduleMeasures.Cost], back.Problem.Solve().Measures[ScheduleMeasures.Cost]);
    }

    [Fact]
    public void ImportedProblem_SurvivesTheTables()
    {
        var problem = Load(Samples.Everything, new ReadOptions { Reassign = true, KeepManual = true }).Problem;

        var back = ScheduleTables.Read(ScheduleTables.Write(problem)).Problem;

        Assert.True(JsonElement.DeepEquals(JsonSerializer.SerializeToElement(problem), JsonSerializer.SerializeToElement(back)));
    }

    [Fact]
    public void RandomPlans_ReadBackWithTheirDatesAndTeams()
    {
        for (var seed = 0; seed < 25; seed++)
        {
            var problem = RandomProblem(new Random(seed));
            var plan = problem.Solve();

            var back = Load(Write(problem, plan)).Problem.Solve();

            Assert.Equal(plan.Tasks.Select(Describe), back.Tasks.Select(Describe));
        }
    }

    [Theory]
    [InlineData("<StatusDate>2027-01-12T17:00:00</StatusDate>")]
    [InlineData("")]
    public void UntidyProgress_StaysAsRecorded_AndReadsBack(string status)
    {
        static string Began(string clock, int hoursLeft) =>
            Field("ActualStart", clock) + Field("RemainingDuration", $"PT{hoursLeft}H");
        var problem = Read(
            status,
            Task(1, 8, Began("2027-01-02T08:00:00", 0), Field("ActualFinish", "2027-01-06T12:00:00")),
            Task(2, 40, Began("2027-01-05T08:00:00", 16), After(1)),
            Task(3, 24, Began("2027-01-06T13:00:00", 20)),
            Task(4, 8, After(2)),
            Resource(1, "Ann"),
            Assign(1, 1),
            Assign(2, 1),
            Assign(3, 1),
            Assign(4, 1));
        var plan = problem.Solve();

        var back = Load(Write(problem, plan)).Problem;

        Assert.Equal(At("2027-01-06 12:00"), plan.Tasks[0].EndDate);
        Assert.Equal(At("2027-01-05 08:00"), plan.Tasks[1].StartDate);
        Assert.Equal(problem.Tasks.Select(task => task.Remaining), back.Tasks.Select(task => task.Remaining));
        Assert.Equal(plan.Tasks.Select(Describe), back.Solve().Tasks.Select(Describe));
    }

    [Fact]
    public void PlanWithoutDates_StartsNextMonday_AndKeepsItsPauses()
    {
        var problem = new ScheduleProblem
        {
            Tasks = [new("dig") { Duration = 5 }, new("2") { Duration = new(2, LengthUnit.Day, true), After = ["dig"] }],
            People = [new("ann")],
            Absences = [new Absence("ann", 1)],
        };

        var back = Load(Write(problem, problem.Solve())).Problem;

        Assert.Equal([("3", "dig"), ("2", "2")], back.Tasks.Select(task => (task.Id, task.Name)));
        Assert.Equal(["Mon 11 16:00", "Wed 13 16:00"], back.Ends());
    }

    [Fact]
    public void File_HoldsTasksAtTheirStarts_AndNamesAsText()
    {
        var problem = new ScheduleProblem
        {
            Settings = new() { Start = Monday },
            Tasks = [new("a") { Name = "<b>&\u0001😀", Duration = 1, Parent = "p", Release = Monday.AddDays(2) }, new("p")],
            People = [new("ann") { Name = "Lee, Ann [" + new string('x', 60) + "]" }],
        };

        var project = XElement.Parse(Write(problem, problem.Solve()));
        var space = project.Name.Namespace;
        string[] Values(string parent, string name) =>
            [.. project.Descendants(space + parent).Elements(space + name).Select(field => field.Value)];

        Assert.Equal("0", project.Element(space + "ProjectExternallyEdited")?.Value);
        Assert.Equal(["p", "<b>& 😀"], Values("Task", "Name"));
        Assert.Equal(["0", "4"], Values("Task", "ConstraintType"));
        Assert.Equal(["2027-01-06T08:00:00"], Values("Task", "ConstraintDate"));
        Assert.DoesNotMatch(@"[,\[\]]", Assert.Single(Values("Resource", "Name")));
        Assert.All(Values("Calendar", "Name"), name => Assert.InRange(name.Length, 1, 51));
    }

    private static ScheduleProblem RandomProblem(Random random)
    {
        Length[] lengths = [0, 1, 2.5m, Length.Hours(3), new(2, LengthUnit.Day, Elapsed: true)];
        Length[] lags = [0, 0, 1, Length.Hours(-2), new(50, LengthUnit.Percent), new(1, LengthUnit.Day, Elapsed: true)];
        T Any<T>(params T[] items) => items[random.Next(items.Length)];
        ProjectTask NewTask(int id) => new($"{id}")
        {
            Duration = Any(lengths),
            People = random.Next(3),
            Load = Any(0.5m, 1),
            After = id == 1 ? [] : [new Link($"{random.Next(1, id)}", Any(Enum.GetValues<LinkType>()), Any(lags))],
        };

        return new ScheduleProblem
        {
            Settings = new()
            {
                Start = Monday.AddDays(random.Next(7)),
                HoursPerDay = Any(7.5m, 8, 9),
                Unit = Any(TimeUnit.Day, TimeUnit.Hour),
            },
            Tasks = [.. Enumerable.Range(1, 6).Select(NewTask)],
            People =
            [
                new("ann") { Workdays = Any(Weekdays.Monday | Weekdays.Thursday, Weekdays.All) },
                new("bo") { From = Monday.AddDays(random.Next(9)) },
            ],
            Absences =
                [new(null, Monday.AddDays(random.Next(14))), new("bo", Monday.AddDays(8), Monday.AddDays(9)), new("ann", 3)],
        };
    }

    private static string Write(ScheduleProblem problem, ScheduleResult plan)
    {
        using var stream = new MemoryStream();
        MsProjectWriter.Write(problem, plan.Tasks, Monday.AddDays(-3), stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private static string Describe(ProjectTask task) =>
        $"{task.Id} {task.Name} {task.Parent} {task.Duration} {string.Join(' ', task.After)} {string.Join(' ', task.Assigned)}";

    private static string Describe(ScheduledTask task) =>
        $"{task.Id} {task.StartDate:s} {task.EndDate:s} {string.Join(' ', task.Team.Select(member => member.Person).Order())}";
}
