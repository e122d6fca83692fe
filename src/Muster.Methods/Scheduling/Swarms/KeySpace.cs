namespace Muster.Methods.Scheduling.Swarms;

/// <summary>A position in the unit box and its cost. Its keys never change once it is evaluated.</summary>
internal sealed record Point(double[] Keys, double Cost)
{
    public double this[int key] => Keys[key];
}

/// <summary>What a swarm searches: the box [0, 1] in some dimensions, a cost to minimise, and a budget.</summary>
internal sealed class KeySpace(
    int dimensions, Chance chance, Func<double[], double> cost, Func<bool> isSpent, Func<double> progress)
{
    private Point? best;

    public Chance Chance => chance;

    public bool IsSpent => isSpent();

    /// <summary>The share of the budget that is spent, which stands for the papers' t ÷ T.</summary>
    public double Progress => progress();

    public Point Best => best ?? throw new InvalidOperationException("Nothing has been evaluated.");

    /// <summary>New keys, each worked out from its position.</summary>
    public double[] Keys(Func<int, double> key)
    {
        var keys = new double[dimensions];
        for (var position = 0; position < keys.Length; position++)
        {
            keys[position] = key(position);
        }

        return keys;
    }

    /// <summary>Evaluates the keys, after moving any that have left the box back to its edge.</summary>
    public Point Evaluate(double[] keys)
    {
        foreach (ref var key in keys.AsSpan())
        {
            key = Math.Clamp(key, 0, 1);
        }

        var point = new Point(keys, cost(keys));
        best = best is null || point.Cost < best.Cost ? point : best;
        return point;
    }

    public Point Draw() => Evaluate(Keys(_ => chance.Uniform()));

    public Point[] Draw(int count) => [.. Enumerable.Range(0, count).Select(_ => Draw())];
}
