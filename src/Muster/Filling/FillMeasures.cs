using Muster.Solving;

namespace Muster.Filling;

/// <summary>The names of an order's measures. All are maximised, and summed over every number of candidates.</summary>
public static class FillMeasures
{
    /// <summary>The profit of the positions filled so far.</summary>
    public const string Profit = "profit";

    /// <summary>The priority of the positions filled so far.</summary>
    public const string Priority = "priority";

    /// <summary>The lowest filled ÷ capacity of any offer.</summary>
    public const string Balance = "balance";

    /// <summary>Every measure.</summary>
    public static ImmutableArray<string> All { get; } = [Profit, Priority, Balance];

    /// <summary>The objective that weighs the three measures so.</summary>
    /// <exception cref="ArgumentException">A weight is negative, or all are 0.</exception>
    public static Objective Weighted(decimal profit, decimal priority, decimal balance)
    {
        decimal[] weights = [profit, priority, balance];
        var largest = weights.Max();
        if (weights.Min() < 0 || largest == 0)
        {
            throw new ArgumentException("Weights must be 0 or more, and at least one must be above 0.");
        }

        // An objective's weights have nine digits on each side of the point, and only their proportions matter.
        var unit = largest is < 0.001m or > 1_000_000 ? largest : 1;
        var terms = weights
            .Select((weight, index) => (Weight: decimal.Round(weight / unit, 9), Measure: All[index]))
            .Where(term => term.Weight > 0)
            .Select(term => FormattableString.Invariant($"{term.Weight}*{term.Measure}"));
        return Objective.Parse(string.Join('+', terms));
    }
}
