using Muster.Solving;

namespace Muster.Filling;

/// <summary>
/// A checked order of all open positions. Its <see cref="SolveResult.Score"/> is always set: the weighted mean of the
/// measures, each divided by the size of the best that it could reach alone.
/// </summary>
public sealed record FillResult : SolveResult
{
    /// <summary>The offer id of each position in turn.</summary>
    public ImmutableArray<string> Order { get; init; } = [];

    /// <summary>The best that each measure could reach alone.</summary>
    public ImmutableDictionary<string, decimal> Bests { get; init; } = [];

    /// <summary>The weights of the score.</summary>
    public FillWeights Weights { get; init; } = FillWeights.Equal;

    /// <summary>How balance was measured.</summary>
    public BalanceKind Balance { get; init; }
}
