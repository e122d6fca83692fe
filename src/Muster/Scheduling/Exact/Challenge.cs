using Muster.Scheduling.Compiled;

namespace Muster.Scheduling.Exact;

/// <summary>The first rank that is not proved, and the limits that a plan must keep to beat the best one on it.</summary>
internal sealed record Challenge(int Rank, Rank Objective, ScoredPlan? Best, ImmutableArray<Limit> Limits)
{
    /// <summary>Null once every rank is proved.</summary>
    public static Challenge? Of(Incumbent incumbent)
    {
        // Read in this order, the plan is at least as good as the one that the ranks were proved for.
        var rank = incumbent.ProvedRanks;
        return rank < incumbent.Goal.Ranks.Length ? At(incumbent, rank, incumbent.Best) : null;
    }

    public static Challenge At(Incumbent incumbent, int rank, ScoredPlan? best, bool orEqual = false)
    {
        var beaten = best is null
            ? []
            : incumbent.Goal.Ranks.Take(rank + 1)
                .Select((each, position) => new Limit(each, best.Values[position] - (position == rank && !orEqual ? 1 : 0)));
        return new Challenge(rank, incumbent.Goal.Ranks[rank], best, [.. Scope.CapsOf(incumbent.Instance), .. beaten]);
    }

    /// <summary>The value to beat.</summary>
    public long Value => Best?.Values[Rank] ?? long.MaxValue;
}
