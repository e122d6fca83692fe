using Muster.Solving;

namespace Muster.Methods;

/// <summary>A point of a convergence history.</summary>
/// <param name="Evaluations">How many plans had been evaluated when a better one was found.</param>
/// <param name="Value">That plan's value on the first rank of the objective: a measure, or else the score.</param>
/// <param name="Seconds">How long the method had run by then.</param>
public sealed record Improvement(long Evaluations, double Value, double Seconds);

/// <summary>One run of a published method.</summary>
/// <param name="Result">The best plan that it found, checked.</param>
/// <param name="Evaluations">How many plans it evaluated.</param>
/// <param name="History">Each improvement, in order.</param>
/// <typeparam name="TResult">The result for the kind of problem.</typeparam>
public sealed record MethodRun<TResult>(TResult Result, long Evaluations, ImmutableArray<Improvement> History)
    where TResult : SolveResult;

/// <summary>Counts a method's evaluations against the options' budget, and keeps its convergence history.</summary>
/// <param name="options">Its evaluations are the budget; without them the time limit is.</param>
/// <param name="usualBudget">The paper's own budget, which also ends a run by the clock.</param>
/// <param name="cancellation">Ends the run early.</param>
internal sealed class EvaluationCounter(SolveOptions options, long? usualBudget, CancellationToken cancellation)
{
    private readonly Allowance allowance = new(options, cancellation);
    private readonly ImmutableArray<Improvement>.Builder history = ImmutableArray.CreateBuilder<Improvement>();

    public long Count { get; private set; }

    /// <summary>Whether the method must stop. The first evaluation is always allowed, so that there is a plan.</summary>
    public bool IsSpent => Count > 0 && (Count >= (options.Evaluations ?? usualBudget) || allowance.IsSpent);

    /// <summary>Whether at most one evaluation is left, for a method that makes its only plan at the end.</summary>
    public bool IsOnItsLast => Count + 1 >= (options.Evaluations ?? usualBudget) || allowance.IsSpent;

    /// <summary>Whether time has run out or the run was cancelled, for work that counts no evaluations.</summary>
    public bool IsInterrupted => allowance.IsSpent;

    /// <summary>The share of the evaluations, or else of the time, that is spent.</summary>
    public double Progress => Math.Min(1, (double)Count / options.Evaluations ?? Elapsed / options.TimeLimit);

    public TimeSpan Elapsed => allowance.Elapsed;

    public void CountOne() => Count++;

    /// <summary>Notes that the latest evaluation gave the best plan so far.</summary>
    public void Improved(double value) => history.Add(new Improvement(Count, value, Elapsed.TotalSeconds));

    public MethodRun<TResult> Finish<TResult>(TResult result)
        where TResult : SolveResult => new(result, Count, history.ToImmutable());
}
