namespace Muster.Methods.Scheduling.Swarms;

/// <summary>Chicken Swarm Optimization, by Meng, Liu, Gao and Zhang (2014).</summary>
internal sealed class ChickenSwarm(KeySpace space)
{
    private const int Size = 100;
    private const int Roosters = 20;
    private const int Hens = 60;
    private const int Mothers = 10;
    private const int GenerationsPerOrder = 10;

    // Keeps a step finite where costs lie far apart; it ends at the edge of the box all the same.
    private const double LargestExponent = 50;

    private readonly Chance chance = space.Chance;

    public void Run()
    {
        var flock = space.Draw(Size);
        while (!space.IsSpent)
        {
            // The best are roosters, the worst are chicks, and each hen or chick has someone to follow.
            flock = [.. flock.OrderBy(chicken => chicken.Cost)];
            var mothers = chance.Permutation(Hens)[..Mothers];
            int[] followed =
                [.. flock.Select((_, i) => i < Roosters + Hens ? chance.Below(Roosters) : Roosters + chance.OneOf(mothers))];
            for (var turn = 0; turn < GenerationsPerOrder * Size && !space.IsSpent; turn++)
            {
                var i = turn % Size;
                var candidate = space.Evaluate(Move(flock, i, followed[i]));
                flock[i] = candidate.Cost < flock[i].Cost ? candidate : flock[i];
            }
        }
    }

    /// <summary>x·(1 + N(0, σ²)), where σ² is below 1 for a rooster that is worse than its rival.</summary>
    public double[] Rooster(Point rooster, Point rival)
    {
        var variance =
            rooster.Cost <= rival.Cost ? 1 : Exp((rival.Cost - rooster.Cost) / (Math.Abs(rooster.Cost) + double.Epsilon));
        return space.Keys(j => rooster[j] * (1 + (Math.Sqrt(variance) * chance.Normal())));
    }

    /// <summary>A hen follows her rooster, and steals from another chicken.</summary>
    public double[] Hen(Point hen, Point rooster, Point other)
    {
        var following = Exp((hen.Cost - rooster.Cost) / (Math.Abs(hen.Cost) + double.Epsilon));

        // Costs are percentages here. As shares, like the normalised objective of Peng and Zhou, they keep S2 near 1.
        var stealing = Exp((other.Cost - hen.Cost) / 100);
        return space.Keys(j =>
            hen[j]
            + (following * chance.Uniform() * (rooster[j] - hen[j]))
            + (stealing * chance.Uniform() * (other[j] - hen[j])));
    }

    public double[] Chick(Point chick, Point mother)
    {
        var following = chance.Uniform(0.5, 0.9);
        return space.Keys(j => chick[j] + (following * (mother[j] - chick[j])));
    }

    private static double Exp(double exponent) => Math.Exp(Math.Min(exponent, LargestExponent));

    private double[] Move(Point[] flock, int i, int followed) => i switch
    {
        < Roosters => Rooster(flock[i], flock[OtherThan(Roosters, i, i)]),
        < Roosters + Hens => Hen(flock[i], flock[followed], flock[OtherThan(Roosters + Hens, i, followed)]),
        _ => Chick(flock[i], flock[followed]),
    };

    private int OtherThan(int count, int self, int followed)
    {
        var other = chance.Below(count);
        return other == self || other == followed ? OtherThan(count, self, followed) : other;
    }
}
