using System.CommandLine;
using Muster.Cli.Output;
using Muster.Formats;
using Muster.Formats.Results;
using Muster.Formats.Scheduling;
using Muster.Methods.Scheduling;
using Muster.Scheduling;
using Muster.Scheduling.Model;
using Muster.Solving;

namespace Muster.Cli.Commands;

/// <summary><c>muster schedule</c>: who does each task of these projects, and when?</summary>
internal sealed class ScheduleCommand : SolveCommand
{
    private readonly ScheduleInputOptions inputOptions = new();
    private readonly ReplanOptions replan = new();
    private readonly ScheduleFrontOptions front = new();

    private readonly Option<bool> whatIf = new("--what-if")
    {
        Description = "Solve again with one more person of each scarce skill, and rank what each would gain.",
    };

    private readonly Option<string?> person = new("--person")
    {
        Description = "Put only this person's tasks in an .ics file.",
        HelpName = "ID",
    };

    private readonly Option<bool> relax = new("--relax")
    {
        Description = "If deadlines or budgets cannot be kept, give the plan that breaks them least.",
    };

    public ScheduleCommand()
        : base(
            ScheduleKind.Instance,
            "Decide who does each task of some projects, and when.",
            "muster schedule examples/portfolio --objective \"lateness, cost\" -o plan.xlsx",
            ["auto", "search", "exact", .. ScheduleMethods.Names])
    {
        AddAll([.. inputOptions.All, .. replan.All, .. front.All, whatIf, relax, person]);
    }

    protected override ReadOptions ReadOptions(ParseResult parsed, ReadOptions shared) =>
        replan.Read(parsed, inputOptions.Read(parsed, shared));

    protected override string? StoredPlan(ParseResult parsed) => replan.Path(parsed);

    protected override OutputOptions OutputOptions(ParseResult parsed) => new() { Person = parsed.GetValue(person) };

    protected override ResultDocument Solve(
        LoadedProblem problem, SolveOptions options, ParseResult parsed, CancellationToken stop)
    {
        RefuseWhatDoesNotCombine(parsed);
        if (ScheduleMethods.Names.Contains(Method(parsed)))
        {
            var schedule = (ScheduleProblem)problem.Problem;
            return problem.SolveWith(() => Published(Method(parsed), schedule, options, stop), options, stop);
        }

        var method = Enum.Parse<ScheduleMethod>(Method(parsed), ignoreCase: true);
        var own = new ScheduleOptions(options) { Method = method, Relax = parsed.GetValue(relax) };
        if (front.IsAskedFor(parsed))
        {
            return front.Solve(problem, own, parsed, stop);
        }

        var document = problem.Solve(own, stop);
        return parsed.GetValue(whatIf) ? ((LoadedSchedule)problem).WithWhatIf(document, own, stop) : document;
    }

    private void RefuseWhatDoesNotCombine(ParseResult parsed)
    {
        var extra = Array.Find([whatIf, relax], option => parsed.GetValue(option))?.Name;
        if (front.IsAskedFor(parsed) && extra is not null)
        {
            throw new UsageException($"--pareto gives many plans, and {extra} is about one. Leave out {extra}.");
        }

        if ((front.IsAskedFor(parsed) ? "--pareto" : extra) is { } option && ScheduleMethods.Names.Contains(Method(parsed)))
        {
            throw new UsageException($"{option} needs --method auto, search or exact.");
        }
    }

    private static ResultDocument Published(string method, ScheduleProblem problem, SolveOptions options, CancellationToken stop)
    {
        var run = ScheduleMethods.Run(method, problem, options, stop);
        var document = ScheduleDocument.Of(problem, run.Result).WithHistory(method, run);
        return run.Result.Status == SolveStatus.Unknown
            ? document with { Answer = $"The method {method} found no plan that obeys every rule. Try --method auto." }
            : document;
    }
}
