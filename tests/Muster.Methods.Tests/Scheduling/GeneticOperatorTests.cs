using Muster.Methods.Scheduling.Genetic;

namespace Muster.Methods.Tests.Scheduling;

public sealed class GeneticOperatorTests
{
    // Equation 3 with a best cost of 10 and a mean of 14.
    [Theory]
    [InlineData(10, 0, 0)]
    [InlineData(11, 0.175, 0.025)]
    [InlineData(14, 0.7, 0.1)]
    [InlineData(15, 0.8, 0.2)]
    public void Adaptive_RatesRiseWithCost(double cost, double crossover, double mutation) =>
        Assert.Equal(new Rates(crossover, mutation), Rates.Adaptive(cost, best: 10, mean: 14));

    [Fact]
    public void Adaptive_WhenAllAreAlike_KeepsMutating() => Assert.Equal(new Rates(0.8, 0.2), Rates.Adaptive(10, 10, 10));

    [Fact]
    public void Cross_ExchangesOneLocusAndKeepsPrioritiesDifferent()
    {
        var (first, second) = (With(0, 1, 2), With(2, 0, 1));
        var (ofFirst, ofSecond) = (first.Columns.ToArray(), second.Columns.ToArray());

        Chromosome.Cross(first, second, locus: 0);

        Assert.Equal([2, 1, 0], first.Priorities);
        Assert.Equal([0, 2, 1], second.Priorities);
        Assert.Equal([ofSecond[0], ofFirst[1], ofFirst[2]], first.Columns);
        Assert.Equal([ofFirst[0], ofSecond[1], ofSecond[2]], second.Columns);
    }

    [Fact]
    public void Set_OnACopy_LeavesTheParentAlone()
    {
        var parent = With(0, 1, 2);
        var (child, column) = (parent.Copy(), With(0).Columns[0]);

        child.Set(locus: 1, priority: 2, column);

        Assert.Equal([0, 2, 1], child.Priorities);
        Assert.Equal([0, 1, 2], parent.Priorities);
        Assert.Equal([parent.Columns[0], column, parent.Columns[2]], child.Columns);
    }

    [Fact]
    public void Migrate_PassesEachBestAroundTheRing()
    {
        Chromosome[][] populations = [Costing(1, 2, 3), Costing(4, 5, 6), Costing(7, 8, 9)];

        Evolution.Migrate(populations);

        Assert.Equal([1, 2, 7, 4, 5, 1, 7, 8, 4], populations.SelectMany(population => population).Select(each => each.Cost));
    }

    // The three have 3, 1 and 0 parts of the wheel.
    [Theory]
    [InlineData(0.74, 10)]
    [InlineData(0.76, 12)]
    [InlineData(0.999, 12)]
    public void Roulette_FavoursTheCheap(double draw, double cost) =>
        Assert.Equal(cost, Evolution.Roulette(Costing(10, 12, 13), new ScriptedChance([draw])).Cost);

    private static Chromosome With(params double[] priorities) =>
        new(priorities, [.. priorities.Select(_ => new Column(null!, [default]))]);

    private static Chromosome[] Costing(params double[] costs) =>
        [.. costs.Select(cost => new Chromosome([], []) { Cost = cost })];
}
