using System.CommandLine;
using Muster.Allocation;
using Muster.Formats;
using Muster.Formats.Allocation;
using Muster.Formats.Results;
using Muster.Solving;

namespace Muster.Cli.Commands;

/// <summary><c>muster allocate</c>: how many people of each grade go to each unit?</summary>
internal sealed class AllocateCommand : SolveCommand
{
    private readonly Option<ParetoPair?> pareto = ParetoOption.Of(AllocationMeasures.All);
    private readonly ExportModelOption export = new();

    public AllocateCommand()
        : base(
            AllocationKind.Instance,
            "Decide how many people of each grade go to each unit.",
            "muster allocate examples/railway-units",
            "auto",
            "exact") =>
        AddAll([pareto, export.Option]);

    protected override bool NeedsSolverLibrary => true;

    protected override ResultDocument Solve(
        LoadedProblem problem,
        SolveOptions options,
        ParseResult parsed,
        CancellationToken stop)
    {
        var loaded = (LoadedAllocation)problem;
        var pair = pareto.Read(parsed, options);
        export.Write(parsed, loaded, options, format => Allocator.Export(loaded.Problem, format, options));
        return pair is null ? loaded.Solve(options, stop) : loaded.Front(pair.First, pair.Second, options, stop);
    }
}
