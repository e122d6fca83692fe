using Muster.Solving;

namespace Muster.Filling;

/// <summary>An objective as factors on the raw measures, rank by rank.</summary>
internal sealed record FillGoal(Trio First, Trio Second, Trio Third)
{
    /// <summary>
    /// Measures that the objective leaves out break its ties, so that no order beats the result on every measure.
    /// </summary>
    public static FillGoal Of(Objective objective, Trio bests)
    {
        var unnamed = FillMeasures.All.Except(objective.Measures).Select(measure => new ObjectiveTerm(measure, 1));
        var ranks = new List<Trio>();
        foreach (var rank in objective.Ranks.Append([.. unnamed]).Select(terms => Factors(terms, bests)))
        {
            if (Decides(rank, ranks))
            {
                ranks.Add(rank);
            }
        }

        // The first rank stays first even when it is empty, since it is the score.
        var first = Factors(objective.Ranks[0], bests);
        return first == default && ranks.Count < 3
            ? new FillGoal(default, ranks.ElementAtOrDefault(0), ranks.ElementAtOrDefault(1))
            : new FillGoal(ranks.ElementAtOrDefault(0), ranks.ElementAtOrDefault(1), ranks.ElementAtOrDefault(2));
    }

    public Worth Of(Trio measures) => new(First.Dot(measures), Second.Dot(measures), Third.Dot(measures));

    private static Trio Factors(ImmutableArray<ObjectiveTerm> terms, Trio bests)
    {
        if (terms is [var only])
        {
            return Trio.Of(measure => measure == only.Measure ? 1 : 0);
        }

        var counted = terms.Where(term => bests[term.Measure] != 0).ToList();
        var total = (double)counted.Sum(term => term.Weight);
        return Trio.Of(measure =>
            counted.Where(term => term.Measure == measure).Sum(term => (double)term.Weight / total / Math.Abs(bests[measure])));
    }

    /// <summary>Whether a rank can break a tie in the earlier ones, which it cannot when it follows from them.</summary>
    private static bool Decides(Trio rank, List<Trio> earlier) => earlier switch
    {
        [] => rank != default,
        [var first] => Cross(first, rank) != default,
        [var first, var second] => Cross(first, second).Dot(rank) != 0,
        _ => false,
    };

    private static Trio Cross(Trio a, Trio b) => new(
        (a.Priority * b.Balance) - (a.Balance * b.Priority),
        (a.Balance * b.Profit) - (a.Profit * b.Balance),
        (a.Profit * b.Priority) - (a.Priority * b.Profit));
}
