using Muster.Scheduling;
using Muster.Scheduling.Explaining;
using Muster.Scheduling.Model;
using static Muster.Tests.Scheduling.Small;

namespace Muster.Tests.Scheduling.Explaining;

public sealed class ExplanationTests
{
    private static readonly ScheduleProblem Shop = new()
    {
        Tasks =
        [
            new("frame") { Duration = 3, Skills = ["weld"] },
            new("door") { Duration = 4, Skills = ["weld"] },
            new("paint") { Duration = 2, Skills = ["paint"], After = ["door"] },
            new("sign") { Duration = 1, Skills = ["paint"] },
            new("lift") { Duration = 1, People = 0, Release = 2 },
            new("load") { Duration = 1, People = 0, Deadline = 6 },
        ],
        People = [new("ann") { Skills = ["weld"] }, new("ben") { Skills = ["paint"] }],
        Absences = [new("ben", 0, 1)],
        Resources = [new("crane") { Capacity = 1 }],
        Uses = [new("crane") { Task = "lift", Amount = 1 }, new("crane") { Task = "load", Amount = 1 }],
    };

    private static readonly ScheduledTask[] Plan =
    [
        Placed("frame", 0, 3, "ann"), Placed("door", 3, 7, "ann"), Placed("paint", 7, 9, "ben"), Placed("sign", 2, 3, "ben"),
        Placed("lift", 2, 3), Placed("load", 3, 4),
    ];

    [Fact]
    public void Slack_CountsPeopleResourcesAndDeadlines() =>
        Assert.Equal([0, 0, 0, 4, 2, 2], ScheduleExplainer.Explain(Shop, Plan).Tasks.Select(task => task.Slack));

    [Fact]
    public void EachStart_NamesWhatHoldsIt()
    {
        var causes = ScheduleExplainer.Explain(Shop, Plan).Tasks.Select(task => task.HeldBy!);

        Assert.Equal(
            [
                (CauseKind.Start, null, null), (CauseKind.Person, "frame", "ann"), (CauseKind.Link, "door", null),
                (CauseKind.Absence, null, "ben"), (CauseKind.Release, null, null), (CauseKind.Resource, "lift", "crane"),
            ],
            causes.Select(cause => (cause.Kind, cause.Task, cause.Person ?? cause.Resource)));
    }

    [Fact]
    public void CriticalChain_RunsThroughPeopleAndLinks() =>
        Assert.Equal(["frame", "door", "paint"], ScheduleExplainer.Explain(Shop, Plan).CriticalChain);

    [Fact]
    public void Skills_ComeScarcestFirst() =>
        Assert.Equal([new("weld", 1, 7, 9, 3), new SkillLoad("paint", 1, 3, 7, 2)], ScheduleExplainer.Explain(Shop, Plan).Skills);

    [Fact]
    public void Explain_RefusesAPlanThatBreaksARule() =>
        Assert.Throws<ArgumentException>(() => ScheduleExplainer.Explain(Shop, Plan[1..]));

    [Fact]
    public void WhatIf_RanksTheBottleneckFirst()
    {
        // One welder needs 7 days; with two, the door and its paint take 6.
        var gains = WhatIf.OneMorePerson(Shop, Shop.Solved(), new ScheduleOptions { Evaluations = 1_000, Threads = 1 });

        Assert.Equal([("weld", 1), ("paint", 0)], gains.Select(gain => (gain.Skill, gain.Gains["makespan"])));
    }

    [Fact]
    public void WhatIf_ShowsWhoMakesAPlanPossible()
    {
        var rushed = Shop.WithTask("frame", task => task with { Deadline = 3 })
            .WithTask("door", task => task with { Deadline = 4 });

        var gains = WhatIf.OneMorePerson(
            rushed,
            rushed.Solved(ScheduleMethod.Exact),
            new ScheduleOptions { Evaluations = 1_000, Threads = 1 });

        Assert.Equal([("weld", true), ("paint", false)], gains.Select(gain => (gain.Skill, !gain.Measures.IsEmpty)));
    }
}
