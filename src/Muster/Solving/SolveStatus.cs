namespace Muster.Solving;

/// <summary>What is known about a problem when solving ends.</summary>
public enum SolveStatus
{
    /// <summary>Solving stopped with neither a plan nor a proof that none exists.</summary>
    Unknown,

    /// <summary>The plan obeys every rule, and a better one may exist.</summary>
    Feasible,

    /// <summary>The plan obeys every rule, and is proved best for the whole objective.</summary>
    Optimal,

    /// <summary>It is proved that no plan obeys every rule.</summary>
    Infeasible,
}
