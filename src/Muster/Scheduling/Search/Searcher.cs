using Muster.Scheduling.Building;
using Muster.Scheduling.Compiled;

namespace Muster.Scheduling.Search;

/// <summary>One thread of Muster's own search. It takes the goal's ranks in turn, each with the methods that suit it.</summary>
internal sealed class Searcher
{
    // Each rank but the last gets this share of what is left.
    private const double ShareOfRank = 0.65;

    // The thrift of the first plan: a little where time comes first, and otherwise so much that only the price counts.
    private const double ThriftForTime = 0.3;
    private const double ThriftForPrice = 1e9;

    // With more seats than this in a usual job, a problem is more about fitting crews together than dealing out jobs.
    private const double SeatsOfCrew = 1.6;

    // Patching takes all the time with up to so many schedules to build for each job, and less with each tenfold more.
    private const double FewPassesPerJob = 3;
    private const double PatchingLostPerTenfold = 0.3;

    // Patches need a good plan to begin with: the best of some dozens, if that takes no more than so much of the time.
    private const double PassesBeforePatching = 30;
    private const double LeastBeforePatching = 0.05;
    private const double MostBeforePatching = 0.3;

    private readonly Workshop shop;
    private readonly Seeder seeder;
    private readonly Evolution evolution;
    private readonly Lazy<Annealer> annealer;
    private readonly Lazy<Patcher> patcher;

    public Searcher(Choices choices, Incumbent incumbent, Prices prices, int seed, int thread)
    {
        shop = new Workshop(choices, incumbent, prices, new Dice(seed, thread));
        seeder = new Seeder(shop);
        evolution = new Evolution(shop, seeder);
        annealer = new Lazy<Annealer>(() => new Annealer(shop));
        patcher = new Lazy<Patcher>(() => new Patcher(shop));
    }

    /// <summary>How many schedules it has built.</summary>
    public long Evaluations => shop.Builder.Passes;

    /// <summary>Builds the obvious plans, however little time there is.</summary>
    public void Begin()
    {
        var (draft, fitness) = (new Draft(shop.Choices), new Fitness(shop.Goal.Ranks.Length));
        shop.Picker.Thrift = shop.Goal.Ranks[0].DependsOnTime ? ThriftForTime : ThriftForPrice;
        shop.Picker.StartsAfresh = true;
        seeder.Urgent(draft, shop.Picker.Thrift);
        shop.Evaluate(draft, fitness, shop.Choices.HasTeams ? shop.Picker : null);
        if (shop.Choices.HasEarlierPlan)
        {
            seeder.Earlier(draft);
            shop.Evaluate(draft, fitness);
        }

        shop.Keeper.Offer();
        ProveFixedRanks(fitness);
    }

    public void Run(Stint stint)
    {
        var ranks = shop.Goal.Ranks.Length;
        if (shop.Choices.Open.Length == 0 && !shop.Choices.NeedsWaits)
        {
            // Only the order is open, and one population serves all ranks.
            evolution.Run(stint, fromBest: false);
        }

        foreach (var rank in Enumerable.Range(0, ranks))
        {
            var part = stint.Take(rank == ranks - 1 ? 1 : ShareOfRank).Until(() => shop.Incumbent.ProvedRanks > rank);
            if (!part.IsOver)
            {
                Improve(part, rank);
                shop.Keeper.Offer();
            }
        }

        shop.Keeper.Offer();
    }

    private void Improve(Stint stint, int rank)
    {
        var own = shop.Goal.Ranks[rank];
        var patching = ShareOfPatching(stint, rank);
        if (shop.Choices.HasEarlierPlan && own.Counts(Measure.Changes))
        {
            annealer.Value.Run(stint.Take(0.5), rank, seeder.Earlier);
        }
        else if (own.DependsOnTime || shop.Incumbent.Best is null)
        {
            var least = Math.Clamp(PassesBeforePatching / stint.Passes, LeastBeforePatching, MostBeforePatching);
            var share = Math.Max(patching > 0 ? least : 0, ShareOfEvolution(own) * (1 - patching));
            evolution.Run(stint.Take(share), fromBest: rank > 0);
        }

        if (patching > 0 && !stint.IsOver)
        {
            patcher.Value.Run(stint.Take(patching), rank);
        }

        if (!stint.IsOver)
        {
            annealer.Value.Run(stint.Take(1), rank);
        }
    }

    /// <summary>
    /// Patches gain most where there is time for few whole schedules. They cannot keep jobs where an earlier plan had them, and
    /// where a problem reads the same backwards, justification does better.
    /// </summary>
    private double ShareOfPatching(Stint stint, int rank)
    {
        var choices = shop.Choices;
        var keepsPlaces = shop.Goal.Ranks.Take(rank + 1).Any(own => own.Counts(Measure.Changes));
        if (!choices.HasTeams || choices.IsPure || (keepsPlaces && choices.HasEarlierPlan) || !shop.TimesCount(rank))
        {
            return 0;
        }

        var passesPerJob = stint.Passes / choices.Ways.Length;
        return Math.Clamp(1 - PatchingLostPerTenfold * Math.Log10(passesPerJob / FewPassesPerJob), 0, 1);
    }

    /// <summary>
    /// Crossover is best at fitting crews and modes together in time. Annealing is best at dealing out jobs for one
    /// person each, and at weighing money or fairness against time.
    /// </summary>
    private double ShareOfEvolution(Rank rank)
    {
        var choices = shop.Choices;
        var seats = choices.Open.Select(job => choices.Ways[job][0].FirstTeam.Length).DefaultIfEmpty().Average();
        var isAboutFitting = rank.Terms.All(term => term.Measure.DependsOnTime()) && (!choices.HasTeams || seats > SeatsOfCrew);
        return isAboutFitting ? 0.9 : 0.15;
    }

    /// <summary>With no mode or team to choose, every plan has the same value on a rank that time does not affect.</summary>
    private void ProveFixedRanks(Fitness any)
    {
        for (var rank = 0; rank < any.Values.Length && shop.Choices.Open.Length == 0; rank++)
        {
            if (!shop.Goal.Ranks[rank].DependsOnTime)
            {
                shop.Incumbent.RaiseBound(rank, any.Values[rank]);
            }
        }
    }
}
