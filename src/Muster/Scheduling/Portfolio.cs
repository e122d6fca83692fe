using System.Diagnostics;
using Muster.Scheduling.Building;
using Muster.Scheduling.Compiled;
using Muster.Scheduling.Search;

namespace Muster.Scheduling;

/// <summary>Shares the threads and the budget between the search and the exact solver.</summary>
internal sealed class Portfolio(Choices choices, Incumbent incumbent, ScheduleOptions options, Stopwatch clock, CancellationToken cancellation)
{
    // The builder places about this many plain jobs a second; it only sizes populations.
    private const double JobsPerSecond = 25e6;

    private readonly Prices prices = new(choices, incumbent.Goal);

    public void Run()
    {
        if (options.Evaluations is { } evaluations)
        {
            RunRepeatably(Math.Max(1, evaluations / options.Threads));
            return;
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var watch = new Watch(incumbent, [stop]);
        InParallel(thread =>
        {
            var searcher = new Searcher(choices, incumbent, prices, options.Seed, thread);
            var work = choices.Ways.Sum(ways => 1 + 2.0 * ways[0].FirstTeam.Length + 0.3 * ways[0].Applicants.Length);
            var whole = new Stint(() => clock.Elapsed.TotalSeconds, 0, options.TimeLimit.TotalSeconds, JobsPerSecond / work, () => stop.IsCancellationRequested);
            Work(searcher, whole, thread, stop.Token);
        });
    }

    /// <summary>
    /// Threads that shared plans would race, so here each works alone. One that settles the problem stops only those
    /// after it, and ties go to the first, so that the outcome does not depend on which is faster.
    /// </summary>
    private void RunRepeatably(long evaluations)
    {
        var own = Enumerable.Range(0, options.Threads).Select(thread => thread == 0 ? incumbent : incumbent.Copy()).ToArray();
        var stops = Array.ConvertAll(own, _ => CancellationTokenSource.CreateLinkedTokenSource(cancellation));
        InParallel(thread =>
        {
            using var watch = new Watch(own[thread], stops[thread..]);
            var searcher = new Searcher(choices, own[thread], prices, options.Seed, thread);
            var whole = new Stint(() => searcher.Evaluations, 0, evaluations, 1, () => stops[thread].IsCancellationRequested);
            Work(searcher, whole, thread, stops[thread].Token);
        });
        var settled = Array.Find(own, other => other.IsSettled);
        foreach (var other in settled is null ? own[1..] : [settled])
        {
            incumbent.Merge(other);
        }

        Array.ForEach(stops, stop => stop.Dispose());
    }

    private static void Work(Searcher searcher, Stint whole, int thread, CancellationToken stop)
    {
        _ = (thread, stop);
        searcher.Begin();
        searcher.Run(whole.Take(1));
    }

    private void InParallel(Action<int> work)
    {
        var others = Enumerable.Range(1, options.Threads - 1)
            .Select(thread => Task.Factory.StartNew(() => work(thread), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))
            .ToArray();
        work(0);
        Array.ForEach(others, other => other.GetAwaiter().GetResult());
    }

    /// <summary>Stops solvers as soon as nothing is left to find out.</summary>
    private sealed class Watch : IDisposable
    {
        private readonly Incumbent watched;
        private readonly CancellationTokenSource[] stops;

        public Watch(Incumbent watched, CancellationTokenSource[] stops)
        {
            (this.watched, this.stops) = (watched, stops);
            watched.Changed += StopIfSettled;
            StopIfSettled();
        }

        public void Dispose() => watched.Changed -= StopIfSettled;

        private void StopIfSettled()
        {
            if (watched.IsSettled)
            {
                Array.ForEach(stops, stop => stop.Cancel());
            }
        }
    }
}
