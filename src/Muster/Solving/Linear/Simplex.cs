using Google.OrTools.LinearSolver;

namespace Muster.Solving.Linear;

/// <summary>The optimum of a linear programme, with its prices. Those that are only numerical noise are 0.</summary>
/// <param name="Outcome">The values and the bound.</param>
/// <param name="ReducedCosts">What raising each variable by one adds to the objective.</param>
/// <param name="Duals">What raising each row's bound by one adds to the objective.</param>
internal sealed record Relaxation(LinearOutcome Outcome, double[] ReducedCosts, double[] Duals);

/// <summary>Solves a programme in fractions, with GLOP.</summary>
internal static class Simplex
{
    private const int Decimals = 9;
    private const double Noise = 1e-11;

    public static Relaxation Minimise(LinearProgramme programme, LinearSum goal, Allowance allowance)
    {
        var (lower, upper) = programme.Ranges();
        if (lower.Zip(upper).Any(range => range.First > range.Second))
        {
            return new(LinearOutcome.Infeasible, [], []);
        }

        if (allowance.IsSpent)
        {
            return new(LinearOutcome.Unknown, [], []);
        }

        using var solver = Solver.CreateSolver("GLOP");
        var variables = lower.Zip(upper, (least, most) => solver.MakeNumVar((double)least, (double)most, "")).ToArray();
        var rows = programme.Rows.Select(row => LinearProgramme.IsRange(row) ? null : Add(solver, variables, row)).ToArray();

        // GLOP's tolerances are absolute in places, so the largest factor is made 1000.
        var unit = goal.Terms.Select(term => Math.Abs((double)term.Factor)).DefaultIfEmpty(1).Max() / 1000;
        var objective = solver.Objective();
        foreach (var term in goal.Terms)
        {
            objective.SetCoefficient(variables[term.Variable], (double)term.Factor / unit);
        }

        var status = Run(solver, allowance);
        if (status != Solver.ResultStatus.OPTIMAL)
        {
            return new(status == Solver.ResultStatus.INFEASIBLE ? LinearOutcome.Infeasible : LinearOutcome.Unknown, [], []);
        }

        double Price(double price) => Math.Abs(price) < Noise * 1000 ? 0 : price * unit;
        var values =
            variables.Select(variable => Math.Max(0, decimal.Round((decimal)variable.SolutionValue(), Decimals))).ToArray();
        return new(
            new LinearOutcome(SolveStatus.Optimal, values, goal.At(values)),
            [.. variables.Select(variable => Price(variable.ReducedCost()))],
            [.. rows.Select(row => Price(row?.DualValue() ?? 0))]);
    }

    private static Constraint Add(Solver solver, Variable[] variables, LinearRow row)
    {
        var constraint = solver.MakeConstraint(
            (double?)(row.Lower - row.Sum.Constant) ?? double.NegativeInfinity,
            (double?)(row.Upper - row.Sum.Constant) ?? double.PositiveInfinity);
        foreach (var term in row.Sum.Terms)
        {
            constraint.SetCoefficient(variables[term.Variable], (double)term.Factor);
        }

        return constraint;
    }

    private static Solver.ResultStatus Run(Solver solver, Allowance allowance)
    {
        solver.SetTimeLimit((long)Math.Clamp(allowance.SecondsLeft * 1000, 1, int.MaxValue));
        using var stop = allowance.Cancellation.Register(() => solver.InterruptSolve());
        return solver.Solve();
    }
}
