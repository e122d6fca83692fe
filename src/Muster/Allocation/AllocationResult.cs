using Muster.Solving;

namespace Muster.Allocation;

/// <summary>How many people of a grade go to a unit.</summary>
/// <param name="Grade">The grade's id.</param>
/// <param name="Unit">The unit's id.</param>
/// <param name="People">How many.</param>
public sealed record Placement(string Grade, string Unit, int People);

/// <summary>What the best allocation gains when one figure of the input is eased.</summary>
/// <param name="Cell">The figure: a grade's headcount, or a minimum, maximum or budget.</param>
/// <param name="Change">What is added to it.</param>
/// <param name="Message">The change and its effect, in a manager's words.</param>
public sealed record Sensitivity(InputCell Cell, decimal Change, string Message)
{
    /// <summary>The grade's id, when the figure concerns one.</summary>
    public string? Grade { get; init; }

    /// <summary>The unit's id, when the figure concerns one.</summary>
    public string? Unit { get; init; }

    /// <summary>The change in profit; null when no allocation exists then, or the objective does not start with profit.</summary>
    public decimal? Profit { get; init; }

    /// <summary>
    /// The change in transfers; null when no allocation exists then, or the objective does not start with them.
    /// </summary>
    public decimal? Transfers { get; init; }
}

/// <summary>A checked allocation, or the reason why there is none.</summary>
public sealed record AllocationResult : SolveResult
{
    /// <summary>One placement for each row of staffing, in the problem's order; empty without a plan.</summary>
    public ImmutableArray<Placement> Placements { get; init; } = [];

    /// <summary>
    /// What one more person of each grade is worth, and then the limits that cost most. Empty unless the allocation is
    /// proved best.
    /// </summary>
    public ImmutableArray<Sensitivity> Sensitivity { get; init; } = [];
}
