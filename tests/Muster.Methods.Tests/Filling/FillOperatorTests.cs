using Muster.Filling;
using Muster.Methods.Filling;

namespace Muster.Methods.Tests.Filling;

public sealed class FillOperatorTests
{
    [Theory]
    [InlineData(PermutationMove.Swap, 1, 4, "042315")]
    [InlineData(PermutationMove.Inversion, 1, 4, "043215")]
    [InlineData(PermutationMove.Inversion, 4, 1, "043215")]
    [InlineData(PermutationMove.Insert, 1, 4, "023415")]
    [InlineData(PermutationMove.Insert, 4, 1, "041235")]
    public void Moved_GivesTheMoveWorkedByHand(PermutationMove move, int from, int to, string expected) =>
        Assert.Equal(Items(expected), Permutations.Moved(Items("012345"), move, from, to));

    // The stretch 0 5 7 replaces 3 4 5. So the parent's 0 maps to 3, and its 7 to 5 and on to 4.
    [Fact]
    public void PartiallyMatched_FollowsTheMappingUntilNothingRepeats() =>
        Assert.Equal(Items("31205764"), Permutations.PartiallyMatched(Items("01234567"), Items("26405713"), 3, 5));

    // The cycle through place 0 runs over the places 0, 7, 6 and 3.
    [Fact]
    public void Cycle_KeepsTheFirstCycleAndTakesTheRestFromTheDonor() =>
        Assert.Equal(Items("04132567"), Permutations.Cycle(Items("01234567"), Items("74102536")));

    [Fact]
    public void ByKeys_SortsTheSlotsByTheirKeys() => Assert.Equal([2, 0, 3, 1], Permutations.ByKeys([0.3, 1.2, -0.1, 0.5]));

    // 0.9 × 0.2 + 0.5 × 0.4 × (0.8 − 0.5) + 0.05 × 0.6 × (0.1 − 0.5)
    [Fact]
    public void Velocity_UsesThePapersCoefficients() =>
        Assert.Equal(0.228, ParticleSwarm.Velocity(0.2, 0.5, 0.8, 0.1, 0.4, 0.6), 12);

    [Theory]
    [InlineData(null, 1, true)]
    [InlineData(10L, 5, false)]
    [InlineData(11L, 1, true)]
    [InlineData(1L, 6, true)]
    public void Tabu_LastsTenSteps_UnlessTheMoveBeatsTheRecord(long? stepsSinceMoved, double fitness, bool allowed) =>
        Assert.Equal(allowed, TabuSearch.IsAllowed(stepsSinceMoved, new Worth(fitness, 0, 0), new Worth(5, 0, 0)));

    // The worse of two wins only when it is drawn all three times.
    [Fact]
    public void Tournament_OfThree_PicksTheWorseOfTwoOneTimeInEight()
    {
        List<Solution> population = [new([0], new Worth(1, 0, 0)), new([1], new Worth(2, 0, 0))];
        var random = new Random(1);

        Assert.InRange(
            Enumerable.Range(0, 8000).Count(_ => GeneticAlgorithm.Tournament(population, random) == population[0]),
            900,
            1100);
    }

    private static int[] Items(string digits) => [.. digits.Select(digit => digit - '0')];
}
