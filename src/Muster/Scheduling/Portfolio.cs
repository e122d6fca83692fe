using System.Diagnostics;
using Muster.Scheduling.Building;
using Muster.Scheduling.Compiled;
using Muster.Scheduling.Exact;
using Muster.Scheduling.Search;

namespace Muster.Scheduling;

/// <summary>Shares the threads and the budget between the search and the exact solver.</summary>
internal sealed class Portfolio(Choices choices, ScheduleOptions options, Stopwatch clock, CancellationToken cancellation)
{
    // About what one core does in a second. They size populations and turn evaluations into CP-SAT's measure of work.
    private const double JobsPerSecond = 25e6;
    private const double EvaluationsPerWork = 20_000;
    private const double LeastWork = 0.5;

    // Enough to solve a small problem outright, and to give the exact solver a plan to beat.
    private const double OpeningJobs = 1e6;
    private const double OpeningShare = 0.08;

    private const int MostJobsOfSmall = 70;

    private readonly double jobsPerPass = choices.Ways.Sum(ways => 1 + 2.0 * ways[0].FirstTeam.Length + 0.3 * ways[0].Applicants.Length);

    private bool IsSmall => choices.Ways.Length <= MostJobsOfSmall;

    /// <summary>Improves the incumbent until it is settled or the budget is spent.</summary>
    public void Run(Incumbent incumbent)
    {
        if (choices.Ways.Length == 0)
        {
            incumbent.Offer(new Plan([]));
            incumbent.ProveOptimal();
        }
        else if (options.Method == ScheduleMethod.Exact)
        {
            Prove(incumbent, options.Threads, share: 1, cancellation);
        }
        else if (options.Evaluations is null)
        {
            RunTogether(incumbent);
        }
        else
        {
            RunApart(incumbent);
        }
    }

    /// <summary>How far the best plan is from the bound on the first rank that is open, as a share of its value.</summary>
    private static double GapOf(Incumbent incumbent)
    {
        var rank = Math.Min(incumbent.ProvedRanks, incumbent.Goal.Ranks.Length - 1);
        var value = incumbent.Best?.Values[rank] ?? 0;
        return (double)(value - incumbent.Bound(rank)) / Math.Max(1, Math.Abs(value));
    }

    private static void InParallel(int threads, Action<int> work)
    {
        var factory = new TaskFactory(CancellationToken.None, TaskCreationOptions.LongRunning, default, TaskScheduler.Default);
        var others = Enumerable.Range(1, threads - 1).Select(thread => factory.StartNew(() => work(thread))).ToArray();
        work(0);
        Array.ForEach(others, other => other.GetAwaiter().GetResult());
    }

    /// <summary>Half of the threads only search. The others lend themselves to the exact solver for as long as that pays.</summary>
    private void RunTogether(Incumbent incumbent)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var alarm = new SettledAlarm(incumbent, [stop]);
        var prices = new Prices(choices, incumbent.Goal);
        double Now() => clock.Elapsed.TotalSeconds;
        var whole = new Stint(Now, Now(), options.TimeLimit.TotalSeconds, JobsPerSecond / jobsPerPass, () => stop.IsCancellationRequested);
        var lent = options.Method == ScheduleMethod.Search ? 0 : Math.Max(1, options.Threads / 2);
        var own = options.Threads - lent;
        InParallel(own + Math.Min(1, lent), first =>
        {
            var searcher = Begun(incumbent, prices, first);
            if (first < own || own == 0 || !IsSmall)
            {
                Open(searcher, whole);
            }

            if (first == own && !whole.IsOver)
            {
                ProveWhilePromising(incumbent, lent, stop.Token);
            }

            InParallel(first == own && !whole.IsOver ? lent : 1, thread =>
                (thread == 0 ? searcher : Begun(incumbent, prices, first + thread)).Run(whole.Take(1)));
        });
    }

    /// <summary>
    /// Threads that shared plans would race, so under a budget of evaluations each works alone. One that settles the
    /// problem stops only those after it, and ties go to the first, so the outcome does not depend on which is faster.
    /// </summary>
    private void RunApart(Incumbent incumbent)
    {
        var evaluations = Math.Max(1, options.Evaluations!.Value / options.Threads);
        var prices = new Prices(choices, incumbent.Goal);
        var own = Enumerable.Range(0, options.Threads).Select(thread => thread == 0 ? incumbent : incumbent.Copy()).ToArray();
        var stops = Array.ConvertAll(own, _ => CancellationTokenSource.CreateLinkedTokenSource(cancellation));
        InParallel(options.Threads, thread =>
        {
            using var alarm = new SettledAlarm(own[thread], stops[thread..]);
            var searcher = Begun(own[thread], prices, thread);
            var whole = new Stint(() => searcher.Evaluations, 0, evaluations, 1, () => stops[thread].IsCancellationRequested);
            Open(searcher, whole);
            if (thread == 0 && options.Method == ScheduleMethod.Auto && !whole.IsOver)
            {
                ProveWhilePromising(own[thread], 1, stops[thread].Token);
            }

            searcher.Run(whole.Take(1));
        });
        foreach (var other in Array.Find(own, one => one.IsSettled) is { } settled ? [settled] : own)
        {
            incumbent.Merge(other);
        }

        Array.ForEach(stops, stop => stop.Dispose());
    }

    private Searcher Begun(Incumbent incumbent, Prices prices, int thread)
    {
        var searcher = new Searcher(choices, incumbent, prices, options.Seed, thread);
        searcher.Begin();
        return searcher;
    }

    private void Open(Searcher searcher, Stint whole)
    {
        var jobs = (double)choices.Ways.Length;
        searcher.Run(whole.TakePasses(Math.Min(OpeningJobs / jobsPerPass, 30 * jobs * jobs), OpeningShare));
    }

    /// <summary>CP-SAT proves small problems, and larger ones that a first try leaves with a small gap.</summary>
    private void ProveWhilePromising(Incumbent incumbent, int threads, CancellationToken stop)
    {
        if (!ExactSolver.Suits(incumbent.Instance))
        {
            return;
        }

        var most = options.Threads == 1 ? 0.5 : 1;
        if (IsSmall)
        {
            Prove(incumbent, threads, most, stop);
            return;
        }

        Prove(incumbent, threads, most * Tune.Get("try", 0.15), stop);
        if (GapOf(incumbent) <= Tune.Get("gap", 0.08) || incumbent.Best is null)
        {
            Prove(incumbent, threads, most * Tune.Get("second", 0.6), stop);
        }
    }

    private void Prove(Incumbent incumbent, int threads, double share, CancellationToken stop)
    {
        if (incumbent.IsSettled || stop.IsCancellationRequested)
        {
            return;
        }

        var budget = options.Evaluations is { } evaluations
            ? new ExactBudget(threads, options.Seed) { Work = share * (LeastWork + evaluations / EvaluationsPerWork) }
            : new ExactBudget(threads, options.Seed) { Time = share * (options.TimeLimit - clock.Elapsed) };
        new ExactSolver(incumbent).Run(budget, stop);
    }
}
