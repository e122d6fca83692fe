namespace Muster.Solving.Linear;

/// <summary>Minimises goals in turn, each without giving up anything of the earlier ones.</summary>
internal static class RankedSolver
{
    /// <summary>The longest that a tie-break which nobody asked for may take.</summary>
    public const double TieBreakSeconds = 0.5;

    // An unproved first rank leaves the later ones little to choose from, so it gets most of the time.
    private const double RankShare = 0.9;
    private const double LastRankShare = 0.95;
    private const double ShareAfterUnproved = 0.4;
    private const int LargeProgramme = 5000;

    /// <summary>The bound is on the first rank. Tie-breaks are tried briefly afterwards, and need no proof.</summary>
    public static LinearOutcome Minimise(
        LinearProgramme programme,
        IReadOnlyList<LinearSum> ranks,
        IReadOnlyList<LinearSum> tieBreaks,
        Allowance allowance,
        decimal[]? start = null)
    {
        var best = new LinearOutcome(SolveStatus.Unknown, start);
        foreach (var (index, goal) in ranks.Concat(tieBreaks).Index())
        {
            var isRank = index < ranks.Count;
            if (index > 0 && (goal.Terms.IsEmpty || (!isRank && allowance.IsSpent)))
            {
                continue;
            }

            var usualShare = index + 1 < ranks.Count ? RankShare : LastRankShare;
            var share = best.Status == SolveStatus.Feasible ? ShareAfterUnproved : usualShare;
            var part = isRank ? allowance.Part(share) : allowance.Part(0.2, TieBreakSeconds);
            var (outcome, held) = Stage(programme.With(best.Held), goal, best.Values, part);
            if (index == 0 && outcome.Values is null)
            {
                return outcome;
            }

            var proved = index == 0 || (best.Status == SolveStatus.Optimal && (!isRank || outcome.Status == SolveStatus.Optimal));
            var values = outcome.Values ?? best.Values;
            best = index == 0
                ? outcome
                : best with { Values = values, Status = proved ? SolveStatus.Optimal : SolveStatus.Feasible };
            best = best with { Held = best.Held.AddRange(held ?? [AtMost(goal, goal.At(values!))]) };
        }

        return best;
    }

    public static LinearRow AtMost(LinearSum goal, decimal most) => new("goal", goal, null, most);

    /// <summary>The outcome for one goal and, where the relaxation gives any, the rows that hold it at what it reached.</summary>
    private static (LinearOutcome Outcome, IEnumerable<LinearRow>? Held) Stage(
        LinearProgramme programme, LinearSum goal, decimal[]? start, Allowance allowance)
    {
        var relaxation = Simplex.Minimise(programme, goal, allowance);
        if (relaxation.Outcome.Values is not { } fractions)
        {
            var settled = !programme.Whole || (relaxation.Outcome.Status == SolveStatus.Infeasible && start is null);
            return (settled ? relaxation.Outcome : WholeSolver.Minimise(programme, goal, relaxation, start, allowance), null);
        }

        if (!programme.Whole)
        {
            return (relaxation.Outcome, OptimalFace(programme, relaxation, fractions));
        }

        var whole = Array.ConvertAll(fractions, decimal.Round);
        var isWhole = whole.Zip(fractions).All(pair => Math.Abs(pair.First - pair.Second) < 1e-7m);
        if (isWhole && IsWellScaled(goal) && programme.Rows.All(row => row.Holds(whole)))
        {
            return (new LinearOutcome(SolveStatus.Optimal, whole, goal.At(whole)), OptimalFace(programme, relaxation, whole));
        }

        var (lower, upper) = programme.Ranges();
        return lower.Zip(upper).Count(range => range.First < range.Second) < LargeProgramme
            ? (WholeSolver.Minimise(programme, goal, relaxation, start, allowance), null)
            : Narrowed(programme, goal, relaxation, start, allowance);
    }

    /// <summary>Whether the least step of the goal is well above the tolerance of GLOP, which works in doubles.</summary>
    private static bool IsWellScaled(LinearSum goal) =>
        goal.Terms.Select(term => Math.Abs(term.Factor)).DefaultIfEmpty().Max() / 10_000_000 <= WholeSum.CommonUnit(goal);

    /// <summary>
    /// A plan near the relaxation's bound shows that most variables cannot move, which leaves CP-SAT a small core.
    /// </summary>
    private static (LinearOutcome Outcome, IEnumerable<LinearRow>? Held) Narrowed(
        LinearProgramme programme, LinearSum goal, Relaxation relaxation, decimal[]? start, Allowance allowance)
    {
        start = WholeSolver.GoodPlan(programme, goal, relaxation, start, allowance.Part(0.5));
        var core = start is null ? programme : programme.With(Reach(relaxation, goal.At(start)));
        var outcome = WholeSolver.Minimise(core, goal, relaxation, start, allowance);
        return (
            outcome,
            outcome.Values is { } best ? Reach(relaxation, goal.At(best)).Append(AtMost(goal, goal.At(best))) : null);
    }

    /// <summary>How far each variable can be from its fractional value, at its reduced cost, in a plan as good as this.</summary>
    private static IEnumerable<LinearRow> Reach(Relaxation relaxation, decimal reached) =>
        from entry in relaxation.ReducedCosts.Index()
        let room = (double)(reached - relaxation.Outcome.Bound!.Value) + (1e-9 * Math.Abs((double)reached))
        let steps = room / Math.Abs(entry.Item) * (1 + 1e-6)
        where steps < int.MaxValue
        let value = relaxation.Outcome.Values![entry.Index]
        let variable = new LinearSum([new(entry.Index, 1)])
        select new LinearRow("held", variable, Math.Ceiling(value - (decimal)steps), Math.Floor(value + (decimal)steps));

    /// <summary>
    /// By complementary slackness, the optima are the plans that leave every priced variable and row where it is.
    /// </summary>
    private static IEnumerable<LinearRow> OptimalFace(LinearProgramme programme, Relaxation relaxation, decimal[] values)
    {
        var variables =
            from variable in Enumerable.Range(0, values.Length)
            where relaxation.ReducedCosts[variable] != 0
            select new LinearRow("held", new LinearSum([new(variable, 1)]), values[variable], values[variable]);
        var rows =
            from entry in programme.Rows.Zip(relaxation.Duals)
            let bound = entry.Second > 0 ? entry.First.Lower : entry.First.Upper
            where entry.Second != 0 && bound is not null
            select new LinearRow("held", entry.First.Sum, bound, bound);
        return variables.Concat(rows);
    }
}
