using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using Muster.Formats.Benchmarks;
using Muster.Scheduling;
using Muster.Scheduling.Checking;
using Muster.Solving;

namespace Muster.Benchmarks;

/// <summary>What one solver made of one instance. The makespan is the checker's; null without a plan.</summary>
internal sealed record TrialOutcome(decimal? Makespan, decimal? Bound, bool IsProved, double Seconds, long PeakBytes);

/// <summary>One run of one solver (a Muster method, or <c>peer</c>) on one instance.</summary>
internal sealed record Trial(string File, string Solver, double Seconds, int Threads, int Seed)
{
    /// <summary>The best known makespan; a schedule that beats it is written to <see cref="Records"/>.</summary>
    public decimal? ToBeat { get; init; }

    public string Records { get; init; } = "artifacts/records";

    public static Command Command()
    {
        var trial = new Argument<string>("trial");
        var command = new Command("trial", "Runs one trial, given as JSON.") { trial };
        command.Hidden = true;
        command.SetAction(parsed =>
        {
            var outcome = JsonSerializer.Deserialize<Trial>(parsed.GetRequiredValue(trial))!.Run();
            Console.WriteLine(JsonSerializer.Serialize(outcome));
        });
        return command;
    }

    /// <summary>Runs in a new process, as a user's command does, so that compiling and loading count against the time.</summary>
    public TrialOutcome RunAlone()
    {
        string[] arguments = ["trial", JsonSerializer.Serialize(this)];
        var start = new ProcessStartInfo(Environment.ProcessPath!, arguments) { RedirectStandardOutput = true };
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? JsonSerializer.Deserialize<TrialOutcome>(output)!
            : throw new InvalidOperationException($"{Solver} failed on {File}.");
    }

    public TrialOutcome Run()
    {
        var problem = BenchmarkFiles.Read(File).Problem;
        var options = new ScheduleOptions { TimeLimit = TimeSpan.FromSeconds(Seconds), Threads = Threads, Seed = Seed };
        var clock = Stopwatch.StartNew();
        var result = Solver == "peer"
            ? new Peer(problem).Solve(options)
            : Scheduler.Solve(problem, options with { Method = Enum.Parse<ScheduleMethod>(Solver, ignoreCase: true) });
        var seconds = clock.Elapsed.TotalSeconds;
        decimal? makespan = null;
        if (result.HasPlan)
        {
            var check = ScheduleChecker.Check(problem, result.Tasks);
            check.ThrowIfInvalid();
            makespan = check.Measures["makespan"];
        }

        if (makespan < ToBeat)
        {
            SaveRecord(result, makespan.Value);
        }

        using var self = Process.GetCurrentProcess();
        return new TrialOutcome(makespan, result.Bound, result.Status == SolveStatus.Optimal, seconds, self.PeakWorkingSet64);
    }

    /// <summary>Writes a result that <c>muster check</c> reads.</summary>
    private void SaveRecord(ScheduleResult result, decimal makespan)
    {
        var tasks = result.Tasks.Select(task => new { task.Id, task.Start, task.End, task.Mode, task.Team });
        var document = new { Format = 1, Kind = "schedule", Status = "feasible", Tasks = tasks };
        Directory.CreateDirectory(Records);
        var path = Path.Combine(Records, $"{Path.GetFileName(File)}-{makespan}.json");
        System.IO.File.WriteAllText(path, JsonSerializer.Serialize(document, JsonSerializerOptions.Web));
    }
}
