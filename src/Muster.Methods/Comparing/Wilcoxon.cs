using MathNet.Numerics.Distributions;

namespace Muster.Methods.Comparing;

/// <summary>Wilcoxon's signed-rank test. Differences of 0 are left out, and equal sizes share their mean rank.</summary>
internal static class Wilcoxon
{
    private const int MostExactPairs = 200;

    /// <summary>
    /// The two-sided chance of so uneven a split of the ranks, if each difference were as likely to have either sign.
    /// </summary>
    public static double PValue(IEnumerable<decimal> differences)
    {
        // Doubled, a mean rank is a whole number.
        List<long> ranks = [];
        long positive = 0;
        foreach (var tie in differences.Where(difference => difference != 0).GroupBy(Math.Abs).OrderBy(tie => tie.Key))
        {
            long rank = (2 * ranks.Count) + tie.Count() + 1;
            positive += rank * tie.Count(difference => difference > 0);
            ranks.AddRange(tie.Select(_ => rank));
        }

        var smaller = Math.Min(positive, ranks.Sum() - positive);
        return Math.Min(1, 2 * (ranks.Count <= MostExactPairs ? ExactTail(ranks, (int)smaller) : NormalTail(ranks, smaller)));
    }

    /// <summary>The chance that the ranks, each taken on the toss of a coin, add up to no more than the limit.</summary>
    private static double ExactTail(List<long> ranks, int limit)
    {
        var chances = new double[limit + 1];
        chances[0] = 1;
        foreach (var rank in ranks)
        {
            for (var sum = limit; sum >= 0; sum--)
            {
                chances[sum] = (chances[sum] + (sum >= rank ? chances[sum - rank] : 0)) / 2;
            }
        }

        return chances.Sum();
    }

    private static double NormalTail(List<long> ranks, long limit) =>
        Normal.CDF(ranks.Sum() / 2.0, Math.Sqrt(ranks.Sum(rank => (double)rank * rank)) / 2, limit);
}
