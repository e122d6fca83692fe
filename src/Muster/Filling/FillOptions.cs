using Muster.Solving;

namespace Muster.Filling;

/// <summary>How the measure <c>balance</c> adds up the lowest fill ratios.</summary>
public enum BalanceKind
{
    /// <summary>The sum of the lowest fill ratio after each position.</summary>
    Sum,

    /// <summary>The sum of the running totals of those ratios, which counts early balance for more.</summary>
    Cumulative,
}

/// <summary>What to optimise in an order, and when to stop.</summary>
public sealed record FillOptions : SolveOptions
{
    /// <summary>The default options.</summary>
    public FillOptions()
    {
    }

    /// <summary>Takes over the options that all kinds of problem share.</summary>
    public FillOptions(SolveOptions shared)
        : base(shared)
    {
    }

    /// <summary>How balance is measured.</summary>
    public BalanceKind Balance { get; init; }

    /// <summary>
    /// The weights of the score, which is what is optimised unless an objective is given. An objective that starts with a
    /// weighted sum brings its own.
    /// </summary>
    public FillWeights Weights { get; init; } = FillWeights.Equal;

    internal Objective ObjectiveOrDefault => Objective ?? Weights.ToObjective();

    internal FillWeights ScoreWeights => FillWeights.Of(Objective) ?? Weights;
}
