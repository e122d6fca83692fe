using System.CommandLine;
using System.Globalization;

namespace Muster.Benchmarks;

/// <summary>Runs Muster and the peer on folders of public instances, and prints a table of gaps, proofs and memory.</summary>
internal static class SetBenchmark
{
    private static readonly Argument<string[]> Folders =
        new("folders") { Description = "Folders with instances and a best.csv." };

    private static readonly Option<string> Runs = new("--runs")
    {
        Description = "Solvers (auto, search, exact, peer) with their seconds.",
        DefaultValueFactory = _ => "auto:1,auto:10,peer:10",
    };

    private static readonly Option<int> Threads = new("--threads") { DefaultValueFactory = _ => Environment.ProcessorCount };
    private static readonly Option<int> Seed = new("--seed") { DefaultValueFactory = _ => 1 };
    private static readonly Option<int> Every =
        new("--every") { Description = "Takes every n-th instance.", DefaultValueFactory = _ => 1 };

    private static readonly Option<bool> Warm = new("--warm") { Description = "Runs all in this process, for quick tuning." };
    private static readonly Option<bool> Each = new("--each") { Description = "Also prints each instance, on stderr." };

    public static Command Command()
    {
        var command = new Command("sets", "Muster beside a plain CP-SAT model.")
        {
            Folders, Runs, Threads, Seed, Every, Warm, Each,
        };
        command.SetAction(Run);
        return command;
    }

    private static int Run(ParseResult options)
    {
        Console.WriteLine(
            "| set | instances | run | mean gap | mean makespan | at best known | proved | of the peer's proofs | no plan | " +
            "longest | peak MB |");
        Console.WriteLine("|---|--:|---|--:|--:|--:|--:|--:|--:|--:|--:|");
        var all = options.GetRequiredValue(Folders).SelectMany(folder => RunSet(folder, options)).ToList();
        var faults = all.FindAll(one => one.Outcome.Makespan < one.Instance.Lower || one.Outcome.Bound > one.Instance.Upper);
        var records = all.FindAll(one => one.Outcome.Makespan < one.Instance.Upper);
        List("Better than the best known, saved in artifacts/records:", records);
        List("Contradicting the known bounds:", faults);
        return faults.Count == 0 ? 0 : 1;
    }

    /// <summary>The solvers take turns on each instance, so that a slow spell of the machine falls on all of them.</summary>
    private static List<Finding> RunSet(string folder, ParseResult options)
    {
        var instances = BenchmarkSet.Read(folder).Where((_, position) => position % options.GetValue(Every) == 0);
        var runs = options.GetRequiredValue(Runs).Split(',');
        var all = instances.SelectMany(_ => runs, (instance, run) => new Finding(instance, run, Try(instance, run, options)))
            .ToList();
        var provedByPeer = all.Where(one => one.Run.StartsWith("peer", StringComparison.Ordinal) && one.Outcome.IsProved)
            .Select(one => one.Instance).ToHashSet();
        foreach (var run in all.GroupBy(one => one.Run))
        {
            Console.WriteLine(Row(new DirectoryInfo(folder).Name, run.Key, [.. run], provedByPeer));
        }

        return all;
    }

    private static TrialOutcome Try(KnownInstance instance, string run, ParseResult options)
    {
        var parts = run.Split(':');
        var seconds = double.Parse(parts[1], CultureInfo.InvariantCulture);
        var trial = new Trial(instance.File, parts[0], seconds, options.GetValue(Threads), options.GetValue(Seed))
        {
            ToBeat = instance.Upper,
        };
        var outcome = options.GetValue(Warm) ? trial.Run() : trial.RunAlone();
        if (options.GetValue(Each))
        {
            var found = $"{outcome.Makespan} bound {outcome.Bound}";
            var known = $"{instance.Lower}-{instance.Upper}";
            Console.Error.WriteLine($"{instance.Name} {run} {found} known {known} {outcome.Seconds:F2} s");
        }

        return outcome;
    }

    private static string Row(string set, string run, List<Finding> all, HashSet<KnownInstance> provedByPeer)
    {
        var planned = all.FindAll(trial => trial.Outcome.Makespan is not null);
        var gap = planned.Average(trial => 100 * (trial.Outcome.Makespan / trial.Instance.Reference - 1));
        var matched = planned.Count(trial => trial.Outcome.Makespan <= trial.Instance.Reference);
        var proved = all.Count(trial => trial.Outcome.IsProved);
        var shared = all.Count(trial => trial.Outcome.IsProved && provedByPeer.Contains(trial.Instance));
        var longest = all.Max(trial => trial.Outcome.Seconds);
        var megabytes = all.Max(trial => trial.Outcome.PeakBytes) >> 20;
        return $"| {set} | {all.Count} | {run.Replace(":", " ", StringComparison.Ordinal)} s | {gap:F2}% | " +
            $"{planned.Average(trial => trial.Outcome.Makespan):F2} | {matched} | {proved} | " +
            $"{shared} of {provedByPeer.Count} | {all.Count - planned.Count} | {longest:F2} s | {megabytes} |";
    }

    private static void List(string heading, List<Finding> findings)
    {
        if (findings.Count > 0)
        {
            Console.WriteLine($"\n{heading}");
        }

        foreach (var (instance, run, outcome) in findings)
        {
            var known = $"known {instance.Lower} to {instance.Upper}";
            Console.WriteLine($"- {instance.Name}: {run} gave {outcome.Makespan} with bound {outcome.Bound}; {known}");
        }
    }

    private sealed record Finding(KnownInstance Instance, string Run, TrialOutcome Outcome);
}
