using Muster.Methods.Comparing;

namespace Muster.Methods.Tests.Comparing;

public sealed class WilcoxonTests
{
    [Theory]
    [InlineData(1, new int[0])]
    [InlineData(1, new[] { 0, 0, 0 })]
    [InlineData(2.0 / 32, new[] { 1, 2, 3, 4, 5 })]
    [InlineData(2.0 / 64, new[] { -7, -7, -7, -7, -7, -7, 0 })]

    // Darwin's maize plants, for which the textbooks give 0.04126.
    [InlineData(0.041259765625, new[] { 6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75 })]
    public void PValue_KnownCases(double expected, int[] differences) =>
        Assert.Equal(expected, Wilcoxon.PValue(differences.Select(difference => (decimal)difference)), 1e-12);

    [Fact]
    public void PValue_WithTies_EqualsCountingEverySign()
    {
        var chance = new Chance(1);
        for (var trial = 0; trial < 50; trial++)
        {
            var differences = Enumerable.Range(0, 10).Select(_ => (decimal)chance.Between(-2, 4)).ToList();
            var sizes = differences.Where(difference => difference != 0).Select(Math.Abs).ToList();
            double Rank(decimal size) => sizes.Count(other => other < size) + ((sizes.Count(other => other == size) + 1) / 2.0);
            var ranks = sizes.ConvertAll(Rank);
            var observed = Math.Abs(differences.Sum(difference => Math.Sign(difference) * Rank(Math.Abs(difference))));

            var asUneven = Enumerable.Range(0, 1 << ranks.Count)
                .Count(signs => Math.Abs(ranks.Select((rank, i) => ((signs >> i) & 1) == 0 ? rank : -rank).Sum()) >= observed);

            Assert.Equal((double)asUneven / (1 << ranks.Count), Wilcoxon.PValue(differences), 1e-12);
        }
    }

    // All sizes are equal, so z = (220 − 180) ÷ √400 = 2.
    [Fact]
    public void PValue_ForManyPairs_IsNormalWithTiesAllowedFor() =>
        Assert.Equal(0.0455, Wilcoxon.PValue([.. Enumerable.Repeat(1m, 220), .. Enumerable.Repeat(-1m, 180)]), 1e-4);
}
