namespace Muster.Methods.Scheduling.Swarms;

/// <summary>
/// The moves of the Spider Wasp Optimizer (Abdel-Basset et al. 2023) in one generation, with that paper's equation numbers.
/// </summary>
/// <param name="space">Gives the random draws and the best wasp so far.</param>
/// <param name="progress">The share τ of the budget that was spent when the generation began.</param>
internal sealed class WaspMoves(KeySpace space, double progress)
{
    private const double CrossoverRate = 0.2;
    private const double LevyIndex = 1.5;
    private const double LevySigma = 0.6965745;

    private readonly Chance chance = space.Chance;

    /// <summary>(4) and (5): a step along the line between two other wasps.</summary>
    public double[] Search(Point wasp, Point a, Point b, double r1)
    {
        var step = Math.Abs(chance.Normal()) * r1;
        return space.Keys(j => wasp[j] + (step * (a[j] - b[j])));
    }

    /// <summary>(6) to (8): a look around another wasp, for prey that was dropped.</summary>
    public double[] SearchNear(Point other)
    {
        var l = DrawL();
        var step = Math.Cos(2 * Math.PI * l) / (1 + Math.Exp(l));
        return space.Keys(j => other[j] + (step * chance.Uniform()));
    }

    /// <summary>(10) and (11).</summary>
    public double[] Follow(Point wasp, Point c, double r1)
    {
        var speed = 2 * (1 - progress) * ((2 * r1) - 1);
        return space.Keys(j => wasp[j] + (speed * Math.Abs((2 * chance.Uniform() * c[j]) - wasp[j])));
    }

    /// <summary>(12) and (13).</summary>
    public double[] Escape(Point wasp) => space.Keys(j => chance.Uniform(progress - 1, 1 - progress) * wasp[j]);

    /// <summary>(16): a nest near the best wasp so far.</summary>
    public double[] NestNear(Point wasp, Point best)
    {
        var step = Math.Cos(2 * Math.PI * DrawL());
        return space.Keys(j => best[j] + (step * (best[j] - wasp[j])));
    }

    /// <summary>(17): a nest a Lévy flight away from another wasp.</summary>
    public double[] NestApart(Point wasp, Point a, Point b, Point c)
    {
        var r3 = chance.Uniform();
        var flight = Math.Abs(0.05 * LevySigma * chance.Normal() / Math.Pow(Math.Abs(chance.Normal()), 1 / LevyIndex));
        return space.Keys(j => a[j] + (r3 * flight * (a[j] - wasp[j])) + (chance.Happens(0.5) ? (1 - r3) * (c[j] - b[j]) : 0));
    }

    /// <summary>(21) to (24): a uniform crossover with a male that lies towards the better of each pair.</summary>
    public double[] Mate(Point wasp, Point a, Point b, Point c)
    {
        var share = Math.Exp(DrawL());
        var first = share * Math.Abs(chance.Normal()) * (a.Cost < wasp.Cost ? 1 : -1);
        var second = (1 - share) * Math.Abs(chance.Normal()) * (b.Cost < c.Cost ? 1 : -1);
        return space.Keys(j =>
            chance.Happens(CrossoverRate) ? wasp[j] + (first * (a[j] - wasp[j])) + (second * (b[j] - c[j])) : wasp[j]);
    }

    private double DrawL() => 1 - ((2 + progress) * chance.Uniform());
}
