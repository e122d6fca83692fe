namespace Muster.Methods.Scheduling.Genetic;

/// <summary>The chances of crossover and mutation, with the values in section 3.2 of Wu and Liu.</summary>
internal readonly record struct Rates(double Crossover, double Mutation)
{
    private const double K1 = 0.7;
    private const double K2 = 0.8;
    private const double K3 = 0.1;
    private const double K4 = 0.2;

    /// <summary>Gives the rates for a chromosome from its cost, and the best and mean costs of its population.</summary>
    public delegate Rates Rule(double cost, double best, double mean);

    public static Rule Fixed { get; } = (_, _, _) => new Rates(0.8, 0.2);

    /// <summary>
    /// Equation 3, with fitness as minus cost. It is 0 ÷ 0 when all are alike; they then count as below the mean.
    /// </summary>
    public static Rule Adaptive { get; } = (cost, best, mean) =>
    {
        var share = (cost - best) / (mean - best);
        return cost <= mean && mean - best > 1e-12 * Math.Abs(mean) ? new Rates(K1 * share, K3 * share) : new Rates(K2, K4);
    };
}
