namespace Muster.Methods.Scheduling.Swarms;

/// <summary>The Slime Mould Algorithm of Li, Chen, Wang, Heidari and Mirjalili (2020).</summary>
internal static class SlimeMould
{
    private const int Size = 30;
    private const double Restart = 0.03;

    public static void Run(KeySpace space)
    {
        var moulds = space.Draw(Size);
        while (!space.IsSpent)
        {
            Point[] sorted = [.. moulds.OrderBy(mould => mould.Cost)];
            var (best, left) = (space.Best, 1 - space.Progress);
            moulds = [.. sorted.Select((_, rank) =>
                space.Chance.Happens(Restart) ? space.Draw() : space.Evaluate(Approach(space, sorted, rank, best, left)))];
        }
    }

    /// <summary>
    /// How far the weight W may lie from 1: above it in the better half of the moulds, and below it in the other.
    /// </summary>
    public static double Swing(Point[] sorted, int rank)
    {
        var range = sorted[^1].Cost - sorted[0].Cost;
        var smell = range > 0 ? Math.Log10(((sorted[rank].Cost - sorted[0].Cost) / range) + 1) : 0;
        return rank < sorted.Length / 2 ? smell : -smell;
    }

    /// <summary>Each key goes to X_b + vb·(W·X_A − X_B) with chance tanh |S − DF|, and otherwise to vc·X.</summary>
    public static double[] Approach(KeySpace space, Point[] sorted, int rank, Point best, double budgetLeft)
    {
        var (chance, mould, swing) = (space.Chance, sorted[rank], Swing(sorted, rank));
        var pull = Math.Tanh(Math.Abs(mould.Cost - best.Cost));
        var reach = Math.Atanh(Math.Min(budgetLeft, Math.BitDecrement(1.0)));
        return space.Keys(j => chance.Happens(pull)
            ? best[j] + (chance.Uniform(-reach, reach)
                * (((1 + (chance.Uniform() * swing)) * chance.OneOf(sorted)[j]) - chance.OneOf(sorted)[j]))
            : chance.Uniform(-budgetLeft, budgetLeft) * mould[j]);
    }
}
