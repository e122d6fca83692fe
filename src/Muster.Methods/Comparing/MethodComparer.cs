using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Muster.Filling;
using Muster.Methods.Filling;
using Muster.Methods.Scheduling;
using Muster.Scheduling;
using Muster.Scheduling.Model;
using Muster.Solving;

namespace Muster.Methods.Comparing;

/// <summary>
/// Runs methods with the same seeds and the same budget. Each run has one thread, and as many run at once as the options
/// have threads. Cancelling keeps the runs that had ended.
/// </summary>
public static class MethodComparer
{
    /// <summary>The methods for a scheduling problem: Muster's own, then the published ones.</summary>
    public static ImmutableArray<string> ForSchedule { get; } = ["auto", "search", "exact", .. ScheduleMethods.Names];

    /// <summary>The methods for a list of offers. Muster's own, <c>auto</c>, is also called <c>exact</c>.</summary>
    public static ImmutableArray<string> ForFill { get; } = ["auto", "exact", .. FillMethods.Names];

    /// <summary>Compares methods among <see cref="ForSchedule"/>.</summary>
    /// <exception cref="ArgumentException">There is no method of some name.</exception>
    /// <exception cref="InvalidProblemException">The problem or the objective has faults, or a method refuses it.</exception>
    public static Comparison Compare(
        ScheduleProblem problem,
        ComparisonOptions comparison,
        SolveOptions? options = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        RequireKnown(comparison, ForSchedule);
        options ??= new SolveOptions();
        var objective = options.Objective ?? problem.DefaultObjective();
        var standings = new Standings(objective, ScheduleMeasures.IsMaximised, scoreIsMaximised: false);
        return Compare(comparison, options, standings, Run, cancellation);

        Entry Run(string method, SolveOptions own)
        {
            if (ScheduleMethods.Names.Contains(method))
            {
                return standings.Enter(method, own, ScheduleMethods.Run(method, problem, own, cancellation));
            }

            var log = new ProgressLog();
            var chosen =
                new ScheduleOptions(own) { Method = Enum.Parse<ScheduleMethod>(method, ignoreCase: true), Progress = log };
            var result = Scheduler.Solve(problem, chosen, cancellation);
            return standings.Enter(method, own, result, log.History(result));
        }
    }

    /// <summary>Compares methods among <see cref="ForFill"/>.</summary>
    /// <exception cref="ArgumentException">There is no method of some name.</exception>
    /// <exception cref="InvalidProblemException">The problem or the objective has faults.</exception>
    public static Comparison Compare(
        FillProblem problem, ComparisonOptions comparison, FillOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        RequireKnown(comparison, ForFill);
        options ??= new FillOptions();
        var standings = new Standings(options.ObjectiveOrDefault, _ => true, scoreIsMaximised: true);
        return Compare(comparison, options, standings, Run, cancellation);

        Entry Run(string method, SolveOptions own) => FillMethods.Names.Contains(method)
            ? standings.Enter(method, own, FillMethods.Run(method, problem, (FillOptions)own, cancellation: cancellation))
            : standings.Enter(method, own, Filler.Solve(problem, (FillOptions)own, cancellation), []);
    }

    private static void RequireKnown(ComparisonOptions comparison, ImmutableArray<string> known)
    {
        ArgumentNullException.ThrowIfNull(comparison);
        if (comparison.Methods.IsDefaultOrEmpty || !comparison.Methods.All(known.Contains))
        {
            throw new ArgumentException($"Name some of the methods {string.Join(", ", known)}.", nameof(comparison));
        }
    }

    private static Comparison Compare(
        ComparisonOptions comparison,
        SolveOptions options,
        Standings standings,
        Func<string, SolveOptions, Entry> run,
        CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var methods = comparison.Methods.Distinct().ToList();
        var entries = new Entry?[methods.Count * comparison.Runs];
        var ended = 0;

        // Seed by seed, so that a comparison that is cut short has run all methods about equally often.
        InParallel(entries.Length, options.Threads, turn =>
        {
            var own = options with { Seed = unchecked(options.Seed + (turn / methods.Count)), Threads = 1, Progress = null };
            var entry = cancellation.IsCancellationRequested ? null : run(methods[turn % methods.Count], own);
            entries[turn] = cancellation.IsCancellationRequested ? null : entry;
            comparison.Progress?.Report(Interlocked.Increment(ref ended));
        });
        return standings.Compare(methods, [.. entries.OfType<Entry>()]) with
        {
            Evaluations = options.Evaluations,
            TimeLimit = options.Evaluations is null ? options.TimeLimit : null,
            Elapsed = clock.Elapsed,
        };
    }

    private static void InParallel(int count, int threads, Action<int> work)
    {
        try
        {
            var turns = Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering);
            Parallel.ForEach(turns, new ParallelOptions { MaxDegreeOfParallelism = threads }, work);
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }
    }
}
