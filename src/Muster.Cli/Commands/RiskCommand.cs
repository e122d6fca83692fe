using System.CommandLine;
using System.Globalization;
using Muster.Formats;
using Muster.Formats.Results;
using Muster.Formats.Scheduling;
using Muster.Scheduling;
using Muster.Scheduling.Risk;
using Muster.Solving;

namespace Muster.Cli.Commands;

/// <summary><c>muster risk</c>: how likely is this schedule to finish on time?</summary>
internal sealed class RiskCommand : SolveCommand
{
    private readonly ScheduleInputOptions inputOptions = new();

    private readonly Option<string?> from = new("--from")
    {
        Description = "The schedule to simulate, as JSON. Default: solve the input first.",
        HelpName = "RESULT.json",
    };

    private readonly Option<decimal?> spread = OptionValues.Parsed<decimal?>(
        "--spread",
        "SHARE",
        "How much shorter or longer a task may be where it has no optimistic or pessimistic, such as 20%.",
        ParseShare);

    private readonly Option<int?> runs = OptionValues.Whole(
        "--runs",
        "How many times to play the schedule out. Default 10000.",
        1,
        RiskOptions.MostRuns);

    public RiskCommand()
        : base(
            RiskDocument.Kind,
            ScheduleKind.Instance,
            "Simulate uncertain lengths, for likely finish dates and costs.",
            "muster risk examples/portfolio --spread 20%",
            "auto", "search", "exact")
    {
        AddAll([from, spread, runs, .. inputOptions.All]);
    }

    protected override string? StoredPlan(ParseResult parsed) => parsed.GetValue(from);

    protected override ReadOptions ReadOptions(ParseResult parsed, ReadOptions shared) =>
        inputOptions.Read(parsed, shared) with
        {
            StartIfNone = Stored(parsed) is { } stored ? ScheduleDocumentReader.Start(stored) : null,
        };

    protected override ResultDocument Solve(
        LoadedProblem problem,
        SolveOptions options,
        ParseResult parsed,
        CancellationToken stop)
    {
        var method = Enum.Parse<ScheduleMethod>(Method(parsed), ignoreCase: true);
        var risk = new RiskOptions { Spread = parsed.GetValue(spread) ?? 0, Seed = options.Seed, Threads = options.Threads };
        risk = risk with { Runs = parsed.GetValue(runs) ?? risk.Runs };
        return ((LoadedSchedule)problem).Risk(Stored(parsed), new ScheduleOptions(options) { Method = method }, risk, stop);
    }

    private static decimal? ParseShare(string text)
    {
        var digits = text.TrimEnd('%', ' ').Replace(',', '.');
        var isNumber = decimal.TryParse(digits, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number);
        var share = text.EndsWith('%') ? number / 100 : number;
        return isNumber && share <= 1
            ? share
            : throw new FormatException($"'{text}' is not a share from 0% to 100%, such as 20% or 0.2.");
    }

    private StoredResult? Stored(ParseResult parsed) => parsed.GetValue(from) is { } path ? StoredResult.Open(path) : null;
}
