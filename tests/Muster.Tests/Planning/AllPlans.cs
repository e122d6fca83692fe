using Muster.Planning;
using Muster.Tests.Solving;

namespace Muster.Tests.Planning;

/// <summary>Tiny random workforce problems of two grades, and their answers by trying every decision in every period.</summary>
internal static class AllPlans
{
    public static PlanProblem Random(int seed)
    {
        var random = new Random(seed);
        decimal Rate() => random.GetItems([0, 0.1m, 0.25m, 1m / 3, 0.5m], 1)[0];
        PlanGrade Grade(string id) => new(id, random.Next(1, 7))
        {
            Attrition = Rate(),
            NewAttrition = Rate(),
            MaxHires = random.Next(1, 4),
            HireCost = random.Next(6),
            Salary = random.Next(3),
            DismissalCost = random.Next(9),
            SurplusCost = random.Next(12),
            ShortTimeCost = random.Next(5),
            MaxShortTime = random.Next(3),
        };
        GradeMove Move(string from, string to) => new(from, to)
        {
            Cost = random.Next(4),
            Loss = Rate(),
            Max = random.Next(3),
            MaxShare = random.Next(3) == 0 ? 0.5m : null,
            Reinstate = random.Next(2) == 0,
        };
        var periods = Enumerable.Range(1, random.Next(1, 4));
        return new PlanProblem
        {
            Settings = new() { MaxSurplus = random.Next(2) },
            Grades = [Grade("low"), Grade("high")],
            Demand =
                [
                    .. periods.SelectMany(
                        period => new Demand[] { new(period, "low", random.Next(5)), new(period, "high", random.Next(5)) })],
            Moves = [Move("low", "high"), Move("high", "low")],
        };
    }

    /// <summary>
    /// The cost and dismissals of the plans that no other beats in both. Move m leads from grade m to the other.
    /// </summary>
    public static List<(decimal Cost, decimal Dismissals)> Front(PlanProblem problem)
    {
        var start = new State(problem.Grades[0].Headcount, problem.Grades[1].Headcount, 0, 0);
        var reached = new Dictionary<State, List<(decimal Cost, decimal Dismissals)>> { [start] = [(0, 0)] };
        foreach (var period in problem.Periods())
        {
            var onward =
                from before in reached
                from step in Steps(problem, period, before.Key)
                from total in before.Value
                group (total.Cost + step.Cost, total.Dismissals + step.Dismissals) by step.After;
            reached = onward.ToDictionary(totals => totals.Key, totals => Fronts.Undominated(totals));
        }

        return Fronts.Undominated(reached.Values.SelectMany(totals => totals));
    }

    private static int Left(int people, decimal rate) => people - (int)Math.Floor((people * rate) + 0.5m);

    private static IEnumerable<int> UpTo(int? most) => Enumerable.Range(0, most!.Value + 1);

    private static IEnumerable<(State After, decimal Cost, decimal Dismissals)> Steps(
        PlanProblem problem, int period, State state)
    {
        var (low, high, up, down) = (problem.Grades[0], problem.Grades[1], problem.Moves[0], problem.Moves[1]);
        var (canGoDown, canGoUp) = (Left(state.MovedUp, high.Attrition), Left(state.MovedDown, low.Attrition));
        return
            from raised in UpTo(up.Max)
            from lowered in UpTo(down.Max)
            from backDown in UpTo(canGoDown)
            from backUp in UpTo(canGoUp)
            let inLow = Left(state.Low, low.Attrition) - raised + Left(lowered, down.Loss) + backDown - backUp
            let inHigh = Left(state.High, high.Attrition) - lowered + Left(raised, up.Loss) + backUp - backDown
            from one in Staffings(problem, low, period, inLow)
            from other in Staffings(problem, high, period, inHigh)
            where one.Surplus + other.Surplus <= problem.Settings.MaxSurplus
            where !(raised > up.MaxShare * other.Headcount) && !(lowered > down.MaxShare * one.Headcount)
            let movedUp = up.Reinstate ? canGoDown - backDown + Left(raised, up.Loss) : 0
            let movedDown = down.Reinstate ? canGoUp - backUp + Left(lowered, down.Loss) : 0
            let cost = one.Cost + other.Cost + (raised * up.Cost) + (lowered * down.Cost)
            select (
                new State(one.Headcount, other.Headcount, movedUp, movedDown),
                cost,
                (decimal)(one.Dismissals + other.Dismissals));
    }

    private static IEnumerable<(int Headcount, int Surplus, int Dismissals, decimal Cost)> Staffings(
        PlanProblem problem, PlanGrade grade, int period, int present) =>
        from hires in UpTo(grade.MaxHires)
        from surplus in UpTo(problem.Settings.MaxSurplus)
        from shortTime in UpTo(grade.MaxShortTime)
        where shortTime % 2 == 0
        let headcount = (int)problem.Demand.First(row => (row.Period, row.Grade) == (period, grade.Id))
            .People + surplus + (shortTime / 2)
        let dismissals = present + Left(hires, grade.NewAttrition) - headcount
        where dismissals >= 0 && shortTime <= headcount
        let changes = (hires * grade.HireCost) + (dismissals * grade.DismissalCost)
        let upkeep = (headcount * grade.Salary) + (surplus * grade.SurplusCost) + (shortTime * grade.ShortTimeCost!.Value)
        select (headcount, surplus, dismissals, changes + upkeep);

    private sealed record State(int Low, int High, int MovedUp, int MovedDown);
}
