using Muster.Solving;

namespace Muster.Methods.Comparing;

/// <summary>
/// Several methods, each run with several seeds on one problem. Its status, measures and bound are those of the best run.
/// </summary>
public sealed record Comparison : SolveResult
{
    /// <summary>What was compared: the measure that the objective ranks first, or <c>score</c> for a weighted sum.</summary>
    public required string Measure { get; init; }

    /// <summary>Whether more of <see cref="Measure"/> is better.</summary>
    public required bool IsMaximised { get; init; }

    /// <summary>The evaluations that each run was given; null when the runs went by the clock.</summary>
    public long? Evaluations { get; init; }

    /// <summary>The time that each run was given; null when the runs went by evaluations.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The methods, in the order in which they were asked for.</summary>
    public required ImmutableArray<MethodSummary> Methods { get; init; }

    /// <summary>The method that found a plan most often, and among those has the best mean; null if none found one.</summary>
    public string? Leader { get; init; }
}

/// <summary>How one method did. Its figures are over the runs that found a plan, and null if none did.</summary>
/// <param name="Name">The method's name.</param>
/// <param name="Runs">Its runs, in the order of their seeds.</param>
public sealed record MethodSummary(string Name, ImmutableArray<Trial> Runs)
{
    /// <summary>The value of each run that found a plan, rising.</summary>
    public ImmutableArray<decimal> Values => [.. Runs.Select(run => run.Value).OfType<decimal>().Order()];

    /// <summary>The best value.</summary>
    public decimal? Best { get; init; }

    /// <summary>The worst value.</summary>
    public decimal? Worst { get; init; }

    /// <summary>The mean value.</summary>
    public decimal? Mean => Runs.Average(run => run.Value);

    /// <summary>The sample standard deviation; 0 for a single run.</summary>
    public decimal? Deviation => (Values, Mean) switch
    {
        ({ Length: > 1 } values, { } mean) =>
            (decimal)Math.Sqrt(values.Sum(value => Math.Pow((double)(value - mean), 2)) / (values.Length - 1)),
        (_, not null) => 0,
        _ => null,
    };

    /// <summary>The mean of every measure.</summary>
    public ImmutableDictionary<string, decimal> Measures => Runs.SelectMany(run => run.Measures)
        .GroupBy(measure => measure.Key, measure => measure.Value)
        .ToImmutableDictionary(measure => measure.Key, measure => measure.Average());

    /// <summary>The mean time of a run, with or without a plan.</summary>
    public double Seconds => Runs.IsEmpty ? 0 : Runs.Average(run => run.Seconds);

    /// <summary>The two-sided p-value of Wilcoxon's signed-rank test against the leader; null for the leader.</summary>
    public double? PValue { get; init; }
}

/// <summary>One run of one method.</summary>
/// <param name="Seed">Its seed.</param>
/// <param name="Value">Its plan's value on <see cref="Comparison.Measure"/>; null if it found none.</param>
/// <param name="Seconds">How long it took.</param>
public sealed record Trial(int Seed, decimal? Value, double Seconds)
{
    /// <summary>The checker's measures of its plan.</summary>
    public ImmutableDictionary<string, decimal> Measures { get; init; } = [];

    /// <summary>How many plans it evaluated; null for Muster's own methods, which do not say.</summary>
    public long? Evaluations { get; init; }

    /// <summary>
    /// Each better value, in order. Under a budget of evaluations, Muster's own methods have one point, at its end.
    /// </summary>
    public ImmutableArray<HistoryPoint> History { get; init; } = [];
}

/// <summary>A point of a convergence curve.</summary>
/// <param name="At">The evaluations so far, or the seconds when the runs went by the clock.</param>
/// <param name="Value">The best value by then.</param>
public readonly record struct HistoryPoint(double At, double Value);
