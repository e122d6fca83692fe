using Muster.Planning;

namespace Muster.Tests.Planning;

public sealed class PlanCheckerTests
{
    private static readonly PlanGrade Low = new("low", 10) { Attrition = 0.25m, HireCost = 7, Salary = 1, ShortTimeCost = 3 };
    private static readonly PlanGrade High = new("high", 10) { DismissalCost = 100, SurplusCost = 20 };
    private static readonly GradeMove Demotion = new("high", "low") { Loss = 0.5m, Cost = 1000, Reinstate = true };

    private static readonly PlanProblem Problem = new()
    {
        Grades = [Low, High],
        Demand = [new(1, "low", 9), new(1, "high", 3), new(2, "low", 6), new(2, "high", 5)],
        Moves = [Demotion],
    };

    // Of five demoted, three leave. Of the other two, one has left by period 2, and one goes back.
    private static readonly GradePeriod[] Periods =
    [
        new(
            1,
            "low",
            10) { Hires =
                1, ShortTime = 2 }, new(1, "high", 4) { Dismissals = 1, Surplus = 1 }, new(2, "low", 6), new(2, "high", 5),
    ];

    private static readonly PlannedMove[] Moves = [new(1, "high", "low", 5), new(2, "high", "low", 0) { Reinstated = 1 }];

    [Fact]
    public void Check_PlanWorkedByHand_HasItsMeasures()
    {
        var check = PlanChecker.Check(Problem, Periods, Moves);

        Assert.Empty(check.Violations);
        Assert.Equal(
            (16 + 7 + 6 + 100 + 20 + 5000, 1, 3),
            (check.Measures["cost"], check.Measures["dismissals"], check.Measures["move_losses"]));
    }

    [Fact]
    public void Check_EachTighterLimit_IsNamed()
    {
        Assert.Equal(["max_hires"], Rules(Problem with { Grades = [Low with { MaxHires = 0 }, High] }));
        Assert.Equal(["max_short_time"], Rules(Problem with { Grades = [Low with { MaxShortTime = 1 }, High] }));
        Assert.Equal(["max_short_time"], Rules(Problem with { Grades = [Low with { ShortTimeCost = null }, High] }));
        Assert.Equal(["balance"], Rules(Problem with { Grades = [Low with { NewAttrition = 0.5m }, High] }));
        Assert.Equal(["max_surplus"], Rules(Problem with { Settings = new() { MaxSurplus = 0 } }));
        Assert.Equal(["demand"], Rules(Problem with { Settings = new() { ShortTimeOutput = 0.75m } }));
        Assert.Equal(["max"], Rules(Problem with { Moves = [Demotion with { Max = 4 }] }));
        Assert.Equal(["max_share"], Rules(Problem with { Moves = [Demotion with { MaxShare = 0.49m }] }));
        Assert.Equal(["reinstate"], Rules(Problem with { Moves = [Demotion with { Reinstate = false }] }));
        Assert.Equal(["move"], Rules(Problem with { Moves = [] }));
    }

    [Fact]
    public void Check_EachFaultyPlan_IsNamed()
    {
        Assert.Equal(["period"], Rules(Problem, Periods[1..]));
        Assert.Equal(["period"], Rules(Problem, [.. Periods, Periods[0]]));
        Assert.Equal(["people"], Rules(Problem, [Periods[0] with { Hires = 1.5m }, .. Periods[1..]]));
        Assert.Equal(["people"], Rules(Problem, [Periods[0] with { Dismissals = -1 }, .. Periods[1..]]));
        Assert.Contains("reinstate", Rules(Problem, Periods, [Moves[0], Moves[1] with { Reinstated = 2 }]));
        Assert.Contains("reinstate", Rules(Problem, Periods, [Moves[0] with { Reinstated = 1 }]));
    }

    private static IEnumerable<string> Rules(PlanProblem problem, GradePeriod[]? periods = null, PlannedMove[]? moves = null) =>
        PlanChecker.Check(problem, periods ?? Periods, moves ?? Moves).Violations.Select(violation => violation.Rule).Distinct();
}
