using Muster.Scheduling.Model;
using Muster.Solving;

namespace Muster.Tests.Scheduling.Oracle;

/// <summary>A feasible schedule without its phases, and all its measures in the user's units.</summary>
internal sealed record Outcome(ImmutableArray<ScheduledTask> Tasks, ImmutableDictionary<string, decimal> Measures)
{
    /// <summary>What each rank of the objective minimises; a weighted sum divides by the scales that a result states.</summary>
    public static decimal[] Ranks(
        Objective objective,
        IReadOnlyDictionary<string, decimal> measures,
        IReadOnlyDictionary<string, decimal>? scales = null) =>
        [
            .. objective.Ranks.Select(rank =>
                rank is [var single]
                    ? Signed(single.Measure, measures[single.Measure])
                    : rank.Sum(term => term.Weight * Signed(term.Measure, measures[term.Measure]) / (scales?[term.Measure] ?? 1))
            ),
        ];

    /// <summary>A measure with the sign that makes less better.</summary>
    public static decimal Signed(string measure, decimal value) => ScheduleMeasures.IsMaximised(measure) ? -value : value;
}
