using System.Diagnostics;
using Muster.Allocation;
using Muster.Filling;
using Muster.Planning;
using Muster.Solving;

namespace Muster.Benchmarks;

/// <summary>Times allocate, plan and fill against their targets, on made-up problems. Each time includes the checker.</summary>
internal static class StaffingBenchmarks
{
    public static void Run(TextWriter output)
    {
        output.WriteLine("| problem | seconds | CPU seconds | result | target | met |");
        output.WriteLine("|---|---|---|---|---|---|");

        // First, since the peak memory of a process never falls.
        Million(output, largestOffer: 2000);
        Million(output, largestOffer: 20);
        Agency(output);
        Allocate(output, "profit, transfers", budgetShare: null);
        Allocate(output, "transfers, profit", budgetShare: 3);
        Plan(output, size: 1000, salaries: false);
        Plan(output, size: 100, salaries: true);
        Plan(output, size: 100, salaries: false);
    }

    private static void Million(TextWriter output, int largestOffer)
    {
        var problem = StaffingInstances.Offers(1_000_000, largestOffer, seed: 1);
        var (result, seconds, cpu) = Timed(() => Filler.Solve(problem));
        var megabytes = Process.GetCurrentProcess().PeakWorkingSet64 >> 20;
        var met = seconds < 3 && megabytes < 500;
        Row(
            output,
            $"fill, 1,000,000 positions in {problem.Offers.Length:N0} offers",
            seconds,
            cpu,
            $"{result.Status}, {megabytes} MB",
            "3 s, 500 MB",
            met);
    }

    private static void Agency(TextWriter output)
    {
        var problem = Formats.MusterFiles.ReadFill(Path.Combine("examples", "agency"));
        var runs = Enumerable.Range(0, 101).Select(_ => Timed(() => Filler.Solve(problem))).OrderBy(run => run.Seconds).ToList();
        var (result, seconds, _) = runs[runs.Count / 2];
        var cpu = runs.Average(run => run.Cpu);
        Row(
            output,
            $"fill, agency (median of {runs.Count})",
            seconds,
            cpu,
            $"{result.Status}, score {result.Score}",
            "10 ms",
            seconds < 0.01);
    }

    private static void Allocate(TextWriter output, string objective, decimal? budgetShare)
    {
        var problem = StaffingInstances.Units(50, 500, budgetShare, seed: 1);
        var (result, seconds, cpu) =
            Timed(() => Allocator.Solve(problem, new SolveOptions { Objective = Objective.Parse(objective) }));
        var met = seconds < 5 && result.Status == SolveStatus.Optimal;
        Row(
            output,
            $"allocate, 50 x 500, {objective}",
            seconds,
            cpu,
            $"{result.Status}, {result.Sensitivity.Length} sensitivities",
            "5 s",
            met);
    }

    private static void Plan(TextWriter output, int size, bool salaries)
    {
        var problem = StaffingInstances.Years(20, 10, size, salaries, seed: 1);
        var (result, seconds, cpu) = Timed(() => Planner.Solve(problem));
        var gap = result.HasPlan ? 1 - (result.Bound / result.Measures[PlanMeasures.Cost]) : null;
        var met = seconds <= 10 && gap <= 0.01m;
        var pay = salaries ? "with" : "without";
        Row(
            output,
            $"plan, 20 x 10, about {size} a grade, {pay} salaries",
            seconds,
            cpu,
            $"{result.Status}, gap {gap:P2}",
            "1% in 10 s",
            met);
    }

    private static (T Result, double Seconds, double Cpu) Timed<T>(Func<T> solve)
    {
        var (start, cpu) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        var result = solve();
        return (result, Stopwatch.GetElapsedTime(start).TotalSeconds, (Environment.CpuUsage.TotalTime - cpu).TotalSeconds);
    }

    private static void Row(
        TextWriter output,
        FormattableString problem,
        double seconds,
        double cpu,
        FormattableString result,
        string target,
        bool met)
    {
        Func<FormattableString, string> text = FormattableString.Invariant;
        output.WriteLine(
            text($"| {text(problem)} | {seconds:0.000} | {cpu:0.000} | {text(result)} | {target} | {(met ? "yes" : "no")} |"));
    }
}
