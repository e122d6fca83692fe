using Muster.Solving;

namespace Muster.Formats.Results;

/// <summary>What people are told about how good a result is.</summary>
internal static class ResultSummary
{
    /// <summary>The status, with what it means.</summary>
    public static string Verdict(this ResultDocument document) => document.Result.Status switch
    {
        SolveStatus.Optimal => "optimal: it is proved that no plan is better",
        SolveStatus.Feasible => "feasible: the plan obeys every rule, and a better one may exist",
        SolveStatus.Infeasible => "infeasible: it is proved that no plan exists",
        _ => "unknown: a longer search may find a plan",
    };

    /// <summary>The bound with its unit and the gap to it; null without a bound.</summary>
    public static string? BoundText(this ResultDocument document)
    {
        if (document.Result.Bound is not { } bound || document.Result.Status == SolveStatus.Infeasible)
        {
            return null;
        }

        var name = document.BoundedMeasure ?? "score";
        var figure = document.Measures.FirstOrDefault(measure => measure.Name == name) ?? new ResultFigure(name, name, bound);
        var gap = document.Gap is { } share ? $" (gap {ValueText.Percent(share)})" : "";
        var open = document is { Gap: 0, Result: { Status: SolveStatus.Feasible, Objective.Ranks.Length: > 1 } }
            ? "; later measures may still improve"
            : "";
        return $"{name} cannot be better than {ValueText.Readable(figure with { Value = bound }, document.Currency)}{gap}{open}";
    }

    /// <summary>Why no plan exists, as a table.</summary>
    public static ResultTable ConflictTable(this ResultDocument document) =>
        ResultTable.Of("conflicts", "Conflicts", document.Conflicts)
            .Text("message", "Conflict", conflict => conflict.Message)
            .Text("rows", "Where", conflict => string.Join("; ", conflict.Rows))
            .Text("remedy", "Remedy", conflict => conflict.Remedy)
            .Build();
}
