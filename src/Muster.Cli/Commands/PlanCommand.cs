using System.CommandLine;
using Muster.Formats;
using Muster.Formats.Planning;
using Muster.Formats.Results;
using Muster.Planning;
using Muster.Solving;

namespace Muster.Cli.Commands;

/// <summary><c>muster plan</c>: whom do we hire, train, move or let go over the next years?</summary>
internal sealed class PlanCommand : SolveCommand
{
    private const string Sample = "muster plan examples/railway-years --objective dismissals,cost";

    private readonly Option<bool> fractional = MeasuringOptions.Fractional();
    private readonly Option<ParetoPair?> pareto = ParetoOption.Of(PlanMeasures.All);
    private readonly ExportModelOption export = new();

    public PlanCommand()
        : base(PlanKind.Instance, "Plan whom to hire, train, move or let go over the next periods.", Sample, "auto", "exact") =>
        AddAll([fractional, pareto, export.Option]);

    protected override bool NeedsSolverLibrary => true;

    protected override ResultDocument Solve(
        LoadedProblem problem,
        SolveOptions options,
        ParseResult parsed,
        CancellationToken stop)
    {
        var loaded = (LoadedPlan)problem;
        var own = new PlanOptions(options) { Fractional = parsed.GetValue(fractional) };
        var pair = pareto.Read(parsed, options);
        export.Write(parsed, loaded, own, format => Planner.Export(loaded.Problem, format, own));
        return pair is null ? loaded.Solve(own, stop) : loaded.Front(pair.First, pair.Second, own, stop);
    }
}
