namespace Muster.Methods.Scheduling.Swarms;

/// <summary>The Grey Wolf Optimizer of Mirjalili, Mirjalili and Lewis (2014).</summary>
internal static class GreyWolves
{
    private const int Size = 30;
    private const int Leaders = 3;

    public static void Run(KeySpace space)
    {
        var pack = space.Draw(Size);
        Point[] leaders = [];
        while (!space.IsSpent)
        {
            leaders = [.. leaders.Concat(pack).OrderBy(wolf => wolf.Cost).Take(Leaders)];
            var reach = 2 * (1 - space.Progress);
            pack = Array.ConvertAll(pack, wolf => space.Evaluate(Encircle(space, wolf, leaders, reach)));
        }
    }

    /// <summary>The mean over the leaders of X − A·|C·X − x|, with A drawn from ± the reach and C from 0 to 2.</summary>
    public static double[] Encircle(KeySpace space, Point wolf, Point[] leaders, double reach) => space.Keys(j =>
    {
        var sum = 0.0;
        foreach (var leader in leaders)
        {
            var (a, c) = (space.Chance.Uniform(-reach, reach), space.Chance.Uniform(0, 2));
            sum += leader[j] - (a * Math.Abs((c * leader[j]) - wolf[j]));
        }

        return sum / leaders.Length;
    });
}
