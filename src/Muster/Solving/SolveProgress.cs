namespace Muster.Solving;

/// <summary>The state of a solve that is still running.</summary>
/// <param name="Elapsed">The time since solving began.</param>
/// <param name="Measures">The objective's measures for the best plan so far; empty until there is one.</param>
/// <param name="Bound">The best bound so far on the first rank of the objective.</param>
public sealed record SolveProgress(TimeSpan Elapsed, ImmutableDictionary<string, decimal> Measures, decimal? Bound);
