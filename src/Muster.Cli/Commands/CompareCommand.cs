using System.CommandLine;
using Muster.Cli.Output;
using Muster.Filling;
using Muster.Formats;
using Muster.Formats.Results;
using Muster.Methods.Comparing;
using Muster.Scheduling.Model;
using Muster.Solving;

namespace Muster.Cli.Commands;

/// <summary><c>muster compare</c>: which method does best on this problem, and is the difference more than chance?</summary>
internal sealed class CompareCommand : MusterCommand
{
    private const int UsualEvaluations = 5000;

    private readonly Argument<string> input = InputArgument();
    private readonly Option<bool> json = JsonOption();
    private readonly Option<string[]> outputs = OutputFiles.Option(ComparisonDocument.Kind);
    private readonly Option<int?> runs =
        OptionValues.Whole("--runs", "How many seeds each method runs with. Default 30.", 1, 100_000);
    private readonly SearchOptions search = new();
    private readonly ScheduleInputOptions scheduleOptions = new();
    private readonly MeasuringOptions measuring = new();
    private readonly TableOptions tableOptions = new();

    private readonly Option<string?> methods = new("--methods")
    {
        Description = $"Names, with commas between. For tasks: {string.Join(", ", MethodComparer.ForSchedule)}. " +
            $"For offers: {string.Join(", ", MethodComparer.ForFill)}.",
        HelpName = "A,B,...",
    };

    public CompareCommand()
        : base(
            ComparisonDocument.Kind,
            "Run several methods many times on tasks or offers, and test which does best.",
            "muster compare examples/welfare --methods swoim,swo,pso,search --runs 30 --evaluations 5000")
    {
        Add(input);
        AddAll([methods, runs, json, outputs, .. search.All, measuring.Weights, measuring.Balance]);
        AddAll([.. scheduleOptions.All, .. tableOptions.All]);
    }

    protected override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        var path = parsed.GetRequiredValue(input);
        var problem = ProblemKinds.Load(path, scheduleOptions.Read(parsed, tableOptions.Read(parsed)));
        terminal.WarnOfAll(problem.Warnings);
        var comparison = new ComparisonOptions(Methods(parsed, problem)) { Runs = parsed.GetValue(runs) ?? 30 };
        var files = new OutputFiles(parsed.GetValue(outputs) ?? [], path, problem, new OutputOptions(), ComparisonDocument.Kind);
        var options = RunOptions(parsed, problem);
        var document = problem.SolveWith(() => Compare(problem.Problem, comparison, options, terminal), options, terminal.Stop);
        return new Delivery(problem, files, parsed.GetValue(json), terminal).Deliver(document);
    }

    private static ResultDocument Compare(object problem, ComparisonOptions comparison, SolveOptions options, Terminal terminal)
    {
        var bar = new RunsBar(comparison.Methods.Length * comparison.Runs);
        using var line = terminal.ErrorIsScreen ? new ProgressLine(terminal, options) { Text = bar.Describe } : null;
        var watched = comparison with { Progress = bar };
        var result = problem is FillProblem offers
            ? MethodComparer.Compare(offers, watched, (FillOptions)options, terminal.Stop)
            : MethodComparer.Compare((ScheduleProblem)problem, watched, options, terminal.Stop);
        return ComparisonDocument.Of(problem, result, comparison.Runs);
    }

    private SolveOptions RunOptions(ParseResult parsed, LoadedProblem problem)
    {
        var options = search.Read(parsed);
        if (options.Evaluations is null && parsed.GetResult("--time") is null)
        {
            options = options with { Evaluations = UsualEvaluations };
        }

        if (problem.Problem is FillProblem)
        {
            return measuring.ForFill(options, parsed);
        }

        return parsed.GetValue(measuring.Weights) is null && parsed.GetValue(measuring.Balance) is null
            ? options
            : throw new UsageException("--weights and --balance are for offers. For tasks, give --objective.");
    }

    private ImmutableArray<string> Methods(ParseResult parsed, LoadedProblem problem)
    {
        var known = problem.Problem switch
        {
            ScheduleProblem => MethodComparer.ForSchedule,
            FillProblem => MethodComparer.ForFill,
            _ => throw new UsageException(
                $"This is an input for 'muster {problem.Kind.Name}', which has one exact method. Compare takes tasks or offers."),
        };
        if (parsed.GetValue(methods) is not { } text)
        {
            // Left out are Muster's parts, a variant, and a method that refuses large problems.
            return known.RemoveAll(name => name is "search" or "exact" or "pso-wu" or "staged-dp");
        }

        var names = text.ToLowerInvariant().Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries)
            .DefaultIfEmpty(text)
            .Distinct();
        return names.FirstOrDefault(name => !known.Contains(name)) is { } unknown
            ? throw new UsageException(
                $"--methods: '{unknown}' is not a method for '{problem.Kind.Name}'.{Spelling.Hint(unknown, known)} " +
                $"The methods are {string.Join(", ", known)}.")
            : [.. names];
    }
}
