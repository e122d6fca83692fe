using Muster.Solving;

namespace Muster.Planning;

/// <summary>The verdict on a workforce plan, with its flows and costs worked out.</summary>
/// <param name="Violations">Each rule that the plan breaks.</param>
/// <param name="Measures">Its cost, dismissals and move losses; empty when its rows do not fit the problem.</param>
public sealed record PlanCheck(ImmutableArray<Violation> Violations, ImmutableDictionary<string, decimal> Measures)
    : CheckReport(Violations, Measures)
{
    /// <summary>Every grade in every period, each with its flow.</summary>
    public ImmutableArray<GradePeriod> Periods { get; init; } = [];

    /// <summary>The plan's moves, each with its losses.</summary>
    public ImmutableArray<PlannedMove> Moves { get; init; } = [];

    /// <summary>Each period's cost by kind.</summary>
    public ImmutableArray<PeriodCost> Costs { get; init; } = [];
}
