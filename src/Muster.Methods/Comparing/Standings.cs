using Muster.Solving;

namespace Muster.Methods.Comparing;

/// <summary>Judges runs by the first rank of an objective, and sums them up by method.</summary>
internal sealed class Standings(Objective objective, Func<string, bool> isMaximised, bool scoreIsMaximised)
{
    // In the test, a run without a plan is worse than any run with one.
    private const decimal NoPlan = 1e27m;

    private readonly string? measure = objective.Ranks[0] is [var only] ? only.Measure : null;

    /// <summary>Turns a value into one of which less is better.</summary>
    private int Sign => IsMaximised ? -1 : 1;

    private bool IsMaximised => measure is null ? scoreIsMaximised : isMaximised(measure);

    public Entry Enter<TResult>(string method, SolveOptions options, MethodRun<TResult> run)
        where TResult : SolveResult
    {
        var history = run.History
            .Select(step => new HistoryPoint(options.Evaluations is null ? step.Seconds : step.Evaluations, step.Value));
        return Enter(method, options.Seed, run.Result, history, run.Evaluations, EndOf(run.Result, options, run.Evaluations));
    }

    /// <summary>Enters a run of Muster's own, whose history is by the clock.</summary>
    public Entry Enter(string method, SolveOptions options, SolveResult result, IEnumerable<HistoryPoint> history) =>
        Enter(method, options.Seed, result, options.Evaluations is null ? history : [], null, EndOf(result, options, null));

    public Comparison Compare(IReadOnlyList<string> methods, IReadOnlyList<Entry> entries)
    {
        var summaries = methods.Select(method => Summary(method, entries)).ToList();
        var leader = summaries.Where(summary => summary.Mean is not null)
            .OrderBy(summary => (decimal)-summary.Values.Length / summary.Runs.Length)
            .ThenBy(summary => Sign * summary.Mean)
            .ThenBy(summary => Later(summary.Measures), Comparer<decimal[]>.Create(InOrder))
            .FirstOrDefault();
        var best = entries.OrderBy(entry => Loss(entry.Trial))
            .ThenBy(entry => Later(entry.Result.Measures), Comparer<decimal[]>.Create(InOrder))
            .ThenBy(entry => entry.Result.Status is not (SolveStatus.Optimal or SolveStatus.Infeasible))
            .FirstOrDefault()?.Result;
        return new Comparison
        {
            Status = best?.Status ?? SolveStatus.Unknown,
            Objective = objective,
            Measures = best?.Measures ?? [],
            Score = best?.Score,
            Bound = best?.Bound,
            Conflicts = best?.Conflicts ?? [],
            Measure = measure ?? "score",
            IsMaximised = IsMaximised,
            Leader = leader?.Name,
            Methods = [.. summaries.Select(summary => summary with { PValue = PValue(summary, leader) })],
        };
    }

    private static int InOrder(decimal[] left, decimal[] right) => left.AsSpan().SequenceCompareTo(right);

    private static double EndOf(SolveResult result, SolveOptions options, long? evaluations) =>
        options.Evaluations is { } budget ? evaluations ?? budget : result.Elapsed.TotalSeconds;

    private Entry Enter(
        string method, int seed, SolveResult result, IEnumerable<HistoryPoint> history, long? evaluations, double end)
    {
        var reached = measure is null ? result.Score : result.Measures.GetValueOrDefault(measure);
        var value = result.HasPlan ? reached : null;
        var trial = new Trial(seed, value, result.Elapsed.TotalSeconds)
        {
            Measures = result.Measures,
            Evaluations = evaluations,
            History = value is { } last ? Gains(history.Append(new HistoryPoint(end, (double)last))) : [],
        };
        return new Entry(method, result, trial);
    }

    /// <summary>Leaves out the steps that gained only on a later rank, or only by rounding.</summary>
    private ImmutableArray<HistoryPoint> Gains(IEnumerable<HistoryPoint> history)
    {
        List<HistoryPoint> gains = [];
        foreach (var point in history)
        {
            if (gains.Count == 0 || Sign * (gains[^1].Value - point.Value) > 1e-9 * Math.Abs(point.Value))
            {
                gains.Add(point);
            }
        }

        return [.. gains];
    }

    private MethodSummary Summary(string method, IReadOnlyList<Entry> entries)
    {
        ImmutableArray<Trial> runs = [.. entries.Where(entry => entry.Method == method).Select(entry => entry.Trial)];
        return new MethodSummary(method, runs)
        {
            Best = Sign * runs.Min(run => Sign * run.Value),
            Worst = Sign * runs.Max(run => Sign * run.Value),
        };
    }

    /// <summary>The later ranks that are single measures, which break ties.</summary>
    private decimal[] Later(ImmutableDictionary<string, decimal> measures) =>
    [
        .. objective.Ranks.Skip(1).TakeWhile(rank => rank.Length == 1)
            .Select(rank => (isMaximised(rank[0].Measure) ? -1 : 1) * measures.GetValueOrDefault(rank[0].Measure)),
    ];

    private decimal Loss(Trial trial) => Sign * trial.Value ?? NoPlan;

    private double? PValue(MethodSummary method, MethodSummary? leader) => leader is null || leader.Name == method.Name
        ? null
        : Wilcoxon.PValue(
            method.Runs.Join(leader.Runs, run => run.Seed, run => run.Seed, (own, other) => Loss(own) - Loss(other)));
}
