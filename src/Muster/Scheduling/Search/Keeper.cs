using Muster.Scheduling.Building;
using Muster.Scheduling.Compiled;

namespace Muster.Scheduling.Search;

/// <summary>Keeps one thread's best draft, valid or not, and trades valid ones with the other solvers.</summary>
internal sealed class Keeper(Choices choices, Incumbent incumbent, Builder builder, Scorer scorer)
{
    // Early on nearly every draft is a new best, and making a plan of each would take longer than finding it.
    private const int PassesBetweenOffers = 100;

    private long nextOffer;
    private bool isUnoffered;

    public Draft Best { get; } = new(choices);

    public Fitness Fitness { get; } = new(incumbent.Goal.Ranks.Length);

    /// <summary>Whether another solver has a better plan.</summary>
    public bool IsBeaten =>
        incumbent.Best is { } best && (!Fitness.IsFeasible || best.Values.AsSpan().SequenceCompareTo(Fitness.Values) < 0);

    /// <summary>Keeps the draft that was scored last if it is the best so far, and says whether it was.</summary>
    public bool Consider(Draft draft, Fitness fitness)
    {
        if (incumbent.Archive is { } archive && fitness.IsFeasible && archive.Wants(scorer.Tally.Values))
        {
            archive.Add(scorer.Tally.Values, draft.ToPlan());
        }

        var isBetter = fitness.CompareTo(Fitness) < 0;
        if (isBetter)
        {
            Best.CopyFrom(draft);
            Fitness.CopyFrom(fitness);
            isUnoffered = fitness.IsFeasible;
        }

        if (isUnoffered && builder.Passes >= nextOffer)
        {
            Offer();
        }

        return isBetter;
    }

    /// <summary>Hands the best draft to the other solvers, if it is valid and news to them.</summary>
    public void Offer()
    {
        if (isUnoffered && !IsBeaten)
        {
            incumbent.Offer(Best.ToPlan());
        }

        nextOffer = builder.Passes + (isUnoffered ? PassesBetweenOffers : 0);
        isUnoffered = false;
    }
}
