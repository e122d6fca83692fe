namespace Muster.Solving;

/// <summary>What every solver reports beside its plan.</summary>
public abstract record SolveResult
{
    /// <summary>Whether there is a plan, and whether it is proved best.</summary>
    public required SolveStatus Status { get; init; }

    /// <summary>The objective that was optimised.</summary>
    public required Objective Objective { get; init; }

    /// <summary>The checker's measures of the plan by name, in the user's units; empty without a plan.</summary>
    public ImmutableDictionary<string, decimal> Measures { get; init; } = [];

    /// <summary>The value of the objective's first rank when that is a weighted sum; otherwise null.</summary>
    public decimal? Score { get; init; }

    /// <summary>No plan is better than this on the first rank of the objective: a measure, or else the score.</summary>
    public decimal? Bound { get; init; }

    /// <summary>How long solving took.</summary>
    public TimeSpan Elapsed { get; init; }

    /// <summary>Why no plan exists, when the status is <see cref="SolveStatus.Infeasible"/>.</summary>
    public ImmutableArray<Conflict> Conflicts { get; init; } = [];

    /// <summary>Whether the result holds a plan.</summary>
    public bool HasPlan => Status is SolveStatus.Feasible or SolveStatus.Optimal;
}
