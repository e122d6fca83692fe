using System.CommandLine;
using System.Diagnostics;
using Muster.Methods.Generation;
using Muster.Scheduling;
using Muster.Scheduling.Checking;
using Muster.Scheduling.Explaining;
using Muster.Scheduling.Risk;

namespace Muster.Benchmarks;

/// <summary>How long it takes to simulate, check and explain made-up portfolios with dates, holidays and part-timers.</summary>
internal static class RiskBenchmark
{
    public static Command Command()
    {
        var command = new Command("risk", "10,000 runs of a 200-task plan, and checking and explaining 10,000 tasks.");
        command.SetAction(_ => Run(Console.Out));
        return command;
    }

    public static void Run(TextWriter output)
    {
        var briefly = new ScheduleOptions { Method = ScheduleMethod.Search, Evaluations = 2, Threads = 1 };
        var small = PortfolioGenerator.Generate(new PortfolioOptions { Tasks = 200 });
        var plan = Scheduler.Solve(small, briefly with { Evaluations = 1_000 }).Tasks;
        var options = new RiskOptions { Runs = 10_000, Spread = 0.2m };
        Measure(output, $"10,000 runs of 200 tasks on {options.Threads} threads", () =>
            RiskSimulator.Simulate(small, plan, options));

        var large = PortfolioGenerator.Generate(new PortfolioOptions { Tasks = 10_000, People = 500 });
        var tasks = Scheduler.Solve(large, briefly).Tasks;
        var check = ScheduleChecker.Check(large, tasks);
        Measure(output, "checking 10,000 tasks and 500 people", () => ScheduleChecker.Check(large, tasks));
        Measure(output, "explaining them", () => ScheduleExplainer.Explain(check));
    }

    private static void Measure(TextWriter output, string what, Action work)
    {
        var seconds = Enumerable.Range(0, 5).Select(_ => Seconds(work)).ToList();
        output.WriteLine(FormattableString.Invariant($"{what}: {seconds[0]:0.00} s at first, {seconds.Min():0.00} s at best"));
    }

    private static double Seconds(Action work)
    {
        var clock = Stopwatch.StartNew();
        work();
        return clock.Elapsed.TotalSeconds;
    }
}
