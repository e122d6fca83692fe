using Muster.Scheduling;
using Muster.Scheduling.Model;
using static Muster.Tests.Scheduling.Small;

namespace Muster.Tests.Scheduling;

public sealed class ValidationTests
{
    private static readonly ScheduleProblem Valid = new()
    {
        Tasks = [new("design") { Duration = 1 }, new("build") { Duration = 2, After = ["design"] }],
        People = [new("ann")],
        Resources = [new("crane") { Capacity = 1 }],
    };

    /// <summary>Each faulty problem, by the cell at fault and some words of its message.</summary>
    private static readonly Dictionary<string, ScheduleProblem> Faulty = new()
    {
        ["tasks 1 after: Did you mean 'design'?"] = Build(task => task with { After = ["desing"] }),
        ["tasks 2 id: duplicate"] = Valid with { Tasks = Valid.Tasks.Add(Valid.Tasks[0]) },
        ["tasks 1 duration: negative"] = Build(task => task with { Duration = -1 }),
        ["tasks 1 duration: no length"] = Build(task => task with { Duration = null }),
        ["tasks 1 duration: too long"] = Build(task => task with { Duration = 40_000 }) with { Settings = Dated },
        ["tasks 1 work: not both"] = Build(task => task with { Work = 1 }),
        ["tasks 1 after: build → build"] = Build(task => task with { After = ["build"] }),
        ["tasks 1 after: A phase waits for all tasks below it"] = Build(task => task with { Parent = "design" }),
        ["tasks 1 parent: cycle"] = Build(task => task with { Parent = "build" }),
        ["tasks 1 release: start date"] = Build(task => task with { Release = Monday }),
        ["tasks 1 max_people: below min_people"] = Build(task => task with { MinPeople = 3, MaxPeople = 2 }),
        ["tasks 1 assigned: named twice"] = Build(task => task with { Assigned = ["ann", "ann"] }),
        ["tasks 1 load: above 0"] = Build(task => task with { Load = 0 }),
        ["tasks 1 actual_end: before actual_start"] = Build(task => task with { ActualStart = 3, ActualEnd = 2 }),
        ["people 0 until: before from"] = Valid with { People = [new("ann") { From = 3, Until = 2 }] },
        ["estimates 0 person: no person 'zoe'"] = Valid with { Estimates = [new("build", "zoe")] },
        ["ratings 0 task: blank person"] = Valid with { Ratings = [new("build", "ann") { Time = 1 }] },
        ["uses 0 rate: held, not used up"] = Valid with { Uses = [new("crane") { Rate = 1 }] },
        ["uses 0 mode: no mode 'fast'"] = Valid with { Uses = [new("crane") { Amount = 1, Mode = "fast" }] },
        ["settings 0 hours_per_day: 0.1 to 24"] = Valid with { Settings = new() { HoursPerDay = 25 } },
        ["settings 0 now: too late"] = Valid with { Settings = Dated with { Now = Monday.AddYears(101) } },
    };

    public static TheoryData<string> Faults { get; } = [.. Faulty.Keys];

    [Theory, MemberData(nameof(Faults))]
    public void Validate_PlacesAndExplainsTheFault(string fault)
    {
        var (cell, _, message) = Assert.Single(Faulty[fault].Validate());

        Assert.Equal(fault.Split(": ")[0], $"{cell.Table} {cell.Index} {cell.Column}");
        Assert.Contains(fault.Split(": ")[1], message);
    }

    [Fact]
    public void Validate_ReportsAllFaultsTogether()
    {
        Assert.Empty(Valid.Validate());
        Assert.Equal(3, Build(task => task with { Duration = -1, After = ["x"], Assigned = ["y"] }).Validate().Length);
    }

    private static ScheduleProblem Build(Func<ProjectTask, ProjectTask> change) => Valid.WithTask("build", change);
}
