namespace Muster.Solving;

/// <summary>The trade-off between two measures: plans of which none is better than another in both.</summary>
/// <typeparam name="TResult">The result for the kind of problem.</typeparam>
/// <param name="Plans">
/// From the best in the first measure to the best in the second; or one result that says why there is no plan.
/// A plan is <see cref="SolveStatus.Optimal"/> when it is proved that no plan at all beats it in both.
/// </param>
/// <param name="Knee">The position of the plan beyond which a gain in either measure costs most in the other.</param>
/// <param name="IsComplete">Whether it is proved that the trade-off has no other point.</param>
public sealed record Front<TResult>(ImmutableArray<TResult> Plans, int Knee, bool IsComplete)
    where TResult : SolveResult;
