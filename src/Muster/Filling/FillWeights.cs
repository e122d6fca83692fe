using Muster.Solving;

namespace Muster.Filling;

/// <summary>How much each measure counts in an order's score. Only the proportions matter.</summary>
public sealed record FillWeights
{
    /// <summary>Weighs the three measures so.</summary>
    /// <exception cref="ArgumentException">A weight is negative, or all are 0.</exception>
    public FillWeights(decimal profit, decimal priority, decimal balance)
    {
        decimal[] weights = [profit, priority, balance];
        var largest = weights.Max();
        if (weights.Min() < 0 || largest == 0)
        {
            throw new ArgumentException("Weights must be 0 or more, and at least one must be above 0.");
        }

        // An objective's weights have nine digits on each side of the point.
        decimal Kept(decimal weight) => decimal.Round(largest is < 0.001m or > 999_999_999 ? weight / largest : weight, 9);
        (Profit, Priority, Balance) = (Kept(profit), Kept(priority), Kept(balance));
    }

    /// <summary>The default: all three count the same.</summary>
    public static FillWeights Equal { get; } = new(1, 1, 1);

    /// <summary>The weight of profit.</summary>
    public decimal Profit { get; }

    /// <summary>The weight of priority.</summary>
    public decimal Priority { get; }

    /// <summary>The weight of balance.</summary>
    public decimal Balance { get; }

    internal IEnumerable<ObjectiveTerm> Terms =>
        FillMeasures.All.Zip([Profit, Priority, Balance], (measure, weight) => new ObjectiveTerm(measure, weight));

    /// <summary>The weights of an objective's first rank; null when that is one measure.</summary>
    internal static FillWeights? Of(Objective? objective)
    {
        decimal Weight(string measure) => objective.Ranks[0].Where(term => term.Measure == measure).Sum(term => term.Weight);
        return objective?.Ranks[0].Length > 1 && !objective.UnknownMeasures(FillMeasures.All).Any()
            ? new(Weight(FillMeasures.Profit), Weight(FillMeasures.Priority), Weight(FillMeasures.Balance))
            : null;
    }

    internal Objective ToObjective() => Objective.Parse(
        string.Join(
            '+',
            Terms.Where(term => term.Weight > 0).Select(term => FormattableString.Invariant($"{term.Weight}*{term.Measure}"))));
}
