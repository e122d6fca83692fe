namespace Muster.Methods.Filling;

/// <summary>The classic generational genetic algorithm, without elitism.</summary>
internal static class GeneticAlgorithm
{
    private const int PopulationSize = 200;
    private const int TournamentSize = 3;
    private const double MutationRate = 0.001;

    public static void Run(SlotSpace space, FillOperators operators)
    {
        var population = Generation(space, space.Shuffled);
        while (!space.IsSpent)
        {
            var parents = population;
            population =
                Generation(space, () => Mutated(space, Child(space, parents, operators), operators.Move ?? PermutationMove.Swap));
        }
    }

    public static Solution Tournament(List<Solution> population, Random random) =>
        Enumerable.Range(0, TournamentSize)
            .Select(_ => population[random.Next(population.Count)])
            .MaxBy(entrant => entrant.Fitness)!;

    private static List<Solution> Generation(SlotSpace space, Func<int[]> breed) =>
        [.. Enumerable.Range(0, PopulationSize).TakeWhile(_ => !space.IsSpent).Select(_ => space.Evaluate(breed()))];

    private static int[] Child(SlotSpace space, List<Solution> population, FillOperators operators)
    {
        var parent = Tournament(population, space.Random).Slots;
        if (space.Random.NextDouble() >= operators.CrossoverRate)
        {
            return parent;
        }

        var donor = Tournament(population, space.Random).Slots;
        var (one, other) = space.RandomPlaces();
        return operators.Crossover == PermutationCrossover.Cycle
            ? Permutations.Cycle(parent, donor)
            : Permutations.PartiallyMatched(parent, donor, Math.Min(one, other), Math.Max(one, other));
    }

    /// <summary>Each gene mutates with the given chance; drawing the gaps between them saves a draw for every gene.</summary>
    private static int[] Mutated(SlotSpace space, int[] slots, PermutationMove move)
    {
        int Gap() => (int)(Math.Log(1 - space.Random.NextDouble()) / Math.Log(1 - MutationRate));
        for (var gene = Gap(); gene < slots.Length; gene += 1 + Gap())
        {
            slots = Permutations.Moved(slots, move, gene, space.OtherThan(gene));
        }

        return slots;
    }
}
