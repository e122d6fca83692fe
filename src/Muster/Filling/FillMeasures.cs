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

    /// <summary>Measures and scores are given to this many decimals.</summary>
    internal const int Decimals = 12;

    /// <summary>Every measure.</summary>
    public static ImmutableArray<string> All { get; } = [Profit, Priority, Balance];
}
