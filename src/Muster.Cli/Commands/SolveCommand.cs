using System.CommandLine;
using Muster.Cli.Output;
using Muster.Formats;
using Muster.Formats.Results;
using Muster.Solving;

namespace Muster.Cli.Commands;

/// <summary>What the commands that solve share: read, solve with progress, deliver. Each adds its own options.</summary>
internal abstract class SolveCommand : MusterCommand
{
    private readonly ProblemKind kind;
    private readonly Argument<string> input = InputArgument();
    private readonly Option<bool> json = JsonOption();
    private readonly Option<string[]> outputs;
    private readonly SearchOptions search = new();
    private readonly Option<string?> method;
    private readonly string usualMethod;
    private readonly TableOptions tableOptions = new();

    /// <summary>Declares the command for a kind of problem; the first of its <paramref name="methods"/> is the default.</summary>
    protected SolveCommand(ProblemKind kind, string description, string example, params ImmutableArray<string> methods)
        : this(kind.Name, kind, description, example, methods)
    {
    }

    protected SolveCommand(
        string name, ProblemKind kind, string description, string example, params ImmutableArray<string> methods)
        : base(name, description, example)
    {
        this.kind = kind;
        usualMethod = methods[0];
        outputs = OutputFiles.Option(kind.Name);
        method = OptionValues.Choice("--method", $"How to solve: {string.Join(", ", methods)}. Default {methods[0]}.", methods);
        Add(input);
        AddAll([json, outputs, .. search.All, method, .. tableOptions.All]);
    }

    /// <summary>Whether every problem of this kind needs OR-Tools, which can then load while the input is read.</summary>
    protected virtual bool NeedsSolverLibrary => false;

    protected string Method(ParseResult parsed) => parsed.GetValue(method) ?? usualMethod;

    protected virtual ReadOptions ReadOptions(ParseResult parsed, ReadOptions shared) => shared;

    /// <summary>The path of a stored plan that the command reads beside its input.</summary>
    protected virtual string? StoredPlan(ParseResult parsed) => null;

    protected virtual OutputOptions OutputOptions(ParseResult parsed) => new();

    /// <summary>Adds the command's own options to the shared ones, and solves.</summary>
    protected virtual ResultDocument Solve(
        LoadedProblem problem, SolveOptions options, ParseResult parsed, CancellationToken stop) =>
        problem.Solve(options, stop);

    protected sealed override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        if (NeedsSolverLibrary)
        {
            SolverLibrary.LoadAhead();
        }

        var path = parsed.GetRequiredValue(input);
        var problem = ProblemKinds.Load(path, ReadOptions(parsed, tableOptions.Read(parsed)), kind);
        terminal.WarnOfAll(problem.Warnings);
        var files = new OutputFiles(parsed.GetValue(outputs) ?? [], path, problem, OutputOptions(parsed));
        if (StoredPlan(parsed) is { } plan)
        {
            Array.ForEach(parsed.GetValue(outputs) ?? [], output => InputGuard.RequireApart(output, plan, problem));
        }

        var document = SolveWithProgress(problem, parsed, terminal);
        return new Delivery(problem, files, parsed.GetValue(json), terminal).Deliver(document);
    }

    private ResultDocument SolveWithProgress(LoadedProblem problem, ParseResult parsed, Terminal terminal)
    {
        var options = search.Read(parsed);
        var shown = options with { Objective = options.Objective ?? problem.UsualObjective };
        using var progress = terminal.ErrorIsScreen ? new ProgressLine(terminal, shown) : null;
        return Solve(problem, options with { Progress = progress }, parsed, terminal.Stop);
    }
}
