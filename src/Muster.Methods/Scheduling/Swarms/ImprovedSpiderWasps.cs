namespace Muster.Methods.Scheduling.Swarms;

/// <summary>SWOIM: the six additions of Peng and Zhou, section 4.2. The values of its parameters are our own.</summary>
internal sealed class ImprovedSpiderWasps(KeySpace space) : SpiderWasps(space)
{
    private const double FirstTemperature = 1;
    private const double Cooling = 0.95;
    private const double CauchyScale = 0.05;
    private const double CrossoverRate = 0.8;
    private const double GaussianDeviation = 0.02;
    private const int GenerationsBetweenCulls = 50;

    private double temperature = FirstTemperature;

    /// <summary>The Metropolis criterion: the chance of taking a candidate that costs so much more.</summary>
    public static double Acceptance(double rise, double temperature) => rise <= 0 ? 1 : Math.Exp(-rise / temperature);

    public double[] Cauchy(Point wasp) =>
        Space.Keys(j => wasp[j] + (CauchyScale * Math.Tan(Math.PI * (Space.Chance.Uniform() - 0.5))));

    public double[] Gaussian(double[] keys) => Space.Keys(j => keys[j] + (GaussianDeviation * Space.Chance.Normal()));

    public Point Tournament(Point[] wasps)
    {
        var (first, second) = (Space.Chance.OneOf(wasps), Space.Chance.OneOf(wasps));
        return second.Cost < first.Cost ? second : first;
    }

    /// <summary>Shuffles both parents' genes alike, crosses them at one point, and puts the genes back in their places.</summary>
    public (double[] First, double[] Second) ShuffleCrossover(Point mother, Point father)
    {
        double[] first = [.. mother.Keys], second = [.. father.Keys];
        var shuffled = Space.Chance.Permutation(first.Length);
        foreach (var gene in shuffled.AsSpan(Space.Chance.Between(1, Math.Max(1, first.Length - 1))))
        {
            (first[gene], second[gene]) = (second[gene], first[gene]);
        }

        return (first, second);
    }

    /// <summary>A new random wasp takes the place of each copy.</summary>
    public void RemoveDuplicates(Point[] wasps)
    {
        for (var i = 1; i < wasps.Length; i++)
        {
            var keys = wasps[i].Keys;
            if (wasps.Take(i).Any(earlier => earlier.Keys.AsSpan().SequenceEqual(keys)))
            {
                wasps[i] = Space.Draw();
            }
        }
    }

    protected override void Advance(Point[] wasps, int generation)
    {
        temperature *= Cooling;
        base.Advance(wasps, generation);
        Breed(wasps);
        if (generation % GenerationsBetweenCulls == 0)
        {
            RemoveDuplicates(wasps);
        }
    }

    protected override Point Survivor(Point wasp, Point candidate)
    {
        if (!Space.Chance.Happens(Acceptance(candidate.Cost - wasp.Cost, temperature)))
        {
            return wasp;
        }

        return candidate.Cost > wasp.Cost ? base.Survivor(candidate, Visit(Cauchy(candidate))) : candidate;
    }

    /// <summary>Tournaments fill the next generation, in which each wasp gives way to its child if that is better.</summary>
    private void Breed(Point[] wasps)
    {
        Array.ConvertAll(wasps, _ => Tournament(wasps)).CopyTo(wasps, 0);
        for (var i = 0; i + 1 < wasps.Length && !Space.IsSpent; i += 2)
        {
            var (mother, father) = (wasps[i], wasps[i + 1]);
            var (first, second) =
                Space.Chance.Happens(CrossoverRate) ? ShuffleCrossover(mother, father) : (mother.Keys, father.Keys);
            wasps[i] = base.Survivor(mother, Visit(Gaussian(first)));
            wasps[i + 1] = base.Survivor(father, Visit(Gaussian(second)));
        }
    }
}
