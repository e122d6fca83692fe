using Muster.Scheduling;
using Muster.Scheduling.Model;
using Muster.Solving;

namespace Muster.Tests.Scheduling.Conflicts;

public sealed class ConflictTests
{
    private static readonly ScheduleOptions Options = new() { Evaluations = 200, Threads = 1 };

    // Ten working days from Monday 1 March, and a task and a person that have nothing to do with it.
    private static readonly ScheduleProblem Late = new()
    {
        Settings = new ScheduleSettings { Start = new DateOnly(2027, 3, 1) },
        Tasks =
        [
            new("Build") { Duration = 8 },
            new("Handover") { Duration = 2, After = ["Build"], Deadline = new DateOnly(2027, 3, 5) },
            new("Tidy") { Duration = 1, Deadline = new DateOnly(2027, 4, 1) },
        ],
        People = [new("Ann") { Rate = 10 }, new("Bo") { Rate = 10 }],
    };

    [Fact]
    public void Deadline_NamesTheChainAndTheEarliestEnd()
    {
        var conflict = Assert.Single(ConflictsOf(Late));

        Assert.Equal(
            "Task 'Handover' cannot end before 12 March 2027; its deadline is 5 March 2027. " +
            "That clashes with: 'Handover' follows 'Build'.",
            conflict.Message);
        Assert.Equal([new InputCell("tasks", 1, "deadline"), new InputCell("tasks", 1, "after")], conflict.Cells);
        Assert.Equal("Move the deadline of task 'Handover' to 2027-03-12.", conflict.Remedy);
    }

    [Fact]
    public void Absence_IsNamedWhenItMakesATaskLate()
    {
        var problem = Late with
        {
            Tasks = [new("Weld") { Duration = 5, Assigned = ["Ann"], Deadline = new DateOnly(2027, 3, 5) }],
            Absences = [new("Bo", new DateOnly(2027, 3, 20)), new("Ann", new DateOnly(2027, 3, 2))],
        };

        var conflict = Assert.Single(ConflictsOf(problem));

        Assert.Equal([new("tasks", 0, "deadline"), new("tasks", 0, "assigned"), new InputCell("absences", 1)], conflict.Cells);
        Assert.Contains("'Ann' is away on 2 March 2027", conflict.Message, StringComparison.Ordinal);
        Assert.Equal("Move the deadline of task 'Weld' to 2027-03-08.", conflict.Remedy);
    }

    [Theory]
    [InlineData(8, "Move the pin of task 'b' to 9.")]
    [InlineData(5, "Move the pin of task 'b' to 3.")]
    public void Pins_OnOnePersonMoveToTheNearestFreeStart(int pin, string remedy)
    {
        var problem = new ScheduleProblem
        {
            Tasks = [new("a") { Duration = 5, Pin = 4m }, new("b") { Duration = 1, Pin = (decimal)pin }],
            People = [new("Ann")],
        };

        Assert.Equal(remedy, Assert.Single(ConflictsOf(problem)).Remedy);
    }

    [Fact]
    public void SeparateClashes_AreEachReported()
    {
        var problem = Late with
        {
            Settings = Late.Settings with { Budget = 100, Currency = "EUR" },
            Resources = [new("fuel", ResourceKind.Consumable) { Capacity = 20 }],
            Uses = [new("fuel") { Rate = 2 }],
        };

        var remedies = ConflictsOf(problem).Select(conflict => conflict.Remedy);

        Assert.Equal(
            ["Move the deadline of task 'Handover' to 2027-03-12.", "Raise the budget of the plan to 110 EUR.",
                "Raise the capacity of 'fuel' to 22."],
            remedies);
    }

    [Fact]
    public void Weeks_WithoutACommonDayAreNamed()
    {
        var problem = Late with
        {
            Tasks = [new("Lift") { Duration = 1, People = 2 }],
            People = [new("Ann") { Workdays = Weekdays.Monday }, new("Bo") { Workdays = Weekdays.Friday }],
        };

        var conflict = Assert.Single(ConflictsOf(problem));

        Assert.Equal([new InputCell("people", 0, "workdays"), new InputCell("people", 1, "workdays")], conflict.Cells);
    }

    [Fact]
    public void Staffing_SaysWhoIsMissingAndWhy()
    {
        var problem = new ScheduleProblem
        {
            Tasks =
            [
                new("typo") { Duration = 1, Skills = [new("Weldng")] },
                new("crew") { Duration = 1, Skills = [new("Welding")], People = 2 },
                new("named") { Duration = 1, Skills = [new("Welding")], Assigned = ["Bo"] },
                new("roles") { Duration = 1 },
                new("barred") { Duration = 1, Skills = [new("Welding")] },
                new("heavy") { Duration = 1 },
            ],
            Roles = [new("roles", "lead") { Skills = [new("Welding")] }, new("roles", "mate") { Skills = [new("Welding")] }],
            People = [new("Ann") { Skills = [new("Welding")] }, new("Bo")],
            Estimates = [new("barred", "Ann") { Allowed = false }],
            Resources = [new("crane") { Capacity = 1 }],
            Uses = [new("crane") { Task = "heavy", Amount = 1.5m }],
        };

        Assert.Equal(
            [
                "Task 'typo' needs 1 person with Weldng, but nobody has that skill. Did you mean 'Welding'?",
                "Task 'crew' needs 2 people with Welding, but only 'Ann' can do it.",
                "Task 'named' is assigned to 'Bo', who lacks Welding.",
                "Task 'roles' needs 2 people for its roles 'lead' and 'mate', " +
                "but only 'Ann' can fill them, and nobody takes two seats.",
                "Task 'barred' needs 1 person with Welding, but nobody can do it: 'Ann' is not allowed to do it.",
                "Task 'heavy' needs 1.5 of resource 'crane', but its capacity is 1.",
            ],
            ConflictsOf(problem).Select(conflict => conflict.Message));
    }

    [Fact]
    public void Cancelled_SaysThatTheClashIsNotTheSmallest()
    {
        var result = Scheduler.Solve(Late, Options, new CancellationToken(canceled: true));

        Assert.Contains("Time ran out", Assert.Single(result.Conflicts).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Relax_PutsTheLeastBreachBeforeTheObjective()
    {
        // The cheap person would end a day later still, and the quick one costs 20 more than the budget.
        var problem = new ScheduleProblem
        {
            Settings = new ScheduleSettings { Budget = 40 },
            Tasks = [new("a") { Deadline = 2m }],
            People = [new("quick") { Rate = 20 }, new("cheap") { Rate = 10 }],
            Estimates = [new("a", "quick") { Duration = 3 }, new("a", "cheap") { Duration = 4 }],
        };

        var result = Scheduler.Solve(problem, Options with { Relax = true, Objective = Objective.Parse("cost") });

        Assert.Equal((SolveStatus.Optimal, 60, 60), (result.Status, result.Measures["cost"], result.Bound));
        Assert.Equal(["deadline", "budget"], result.Breaches.Select(breach => breach.Rule));
    }

    private static ImmutableArray<Conflict> ConflictsOf(ScheduleProblem problem)
    {
        var result = Scheduler.Solve(problem, Options);
        Assert.Equal(SolveStatus.Infeasible, result.Status);
        return result.Conflicts;
    }
}
