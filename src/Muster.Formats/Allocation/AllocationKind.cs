using Muster.Allocation;
using Muster.Formats.Results;
using Muster.Formats.Tables;
using Muster.Solving;

namespace Muster.Formats.Allocation;

/// <summary>How many people of each grade go to each unit?</summary>
internal sealed class AllocationKind : ProblemKind
{
    public static AllocationKind Instance { get; } = new();

    public override string Name => "allocate";

    public override TableSchema Schema => AllocationTables.Schema;

    public override LoadedProblem Load(TableSet tables, ReadOptions options) =>
        new LoadedAllocation(AllocationTables.Read(tables));
}

/// <summary>A valid allocation problem.</summary>
internal sealed class LoadedAllocation(Loaded<AllocationProblem> loaded)
    : LoadedProblem<AllocationProblem>(AllocationKind.Instance, loaded)
{
    public override TableSet ToTables() => AllocationTables.Write(Problem);

    public ResultDocument Front(string first, string second, SolveOptions options, CancellationToken stop)
    {
        IEnumerable<ResultDocument> Plans() =>
            Allocator.Front(Problem, first, second, options, stop).Plans.Select(plan => AllocationDocument.Of(Problem, plan));
        ResultDocument Find() =>
            FrontDocument.Of([.. Plans()], AllocationMeasures.Transfers, AllocationMeasures.Profit, "Profit per transfer");
        return SolveWith(Find, options, stop);
    }

    protected override ResultDocument SolveProblem(SolveOptions options, CancellationToken stop)
    {
        var result = Allocator.Solve(Problem, options, stop);
        var isComplete = result.Sensitivity.Count(row => row.Cell.Table == "grades") == Problem.Grades.Length;
        return AllocationDocument.Of(Problem, result) with
        {
            Warnings = result.HasPlan && !isComplete
                ? ["The sensitivity is incomplete: not all of it could be proved in time."]
                : [],
        };
    }

    protected override CheckReport CheckPlan(StoredResult stored)
    {
        static Placement Read(StoredValue row) =>
            new(row["grade"].Required().Text() ?? "", row["unit"].Required().Text() ?? "", row["people"].Required().Whole() ?? 0);
        return AllocationChecker.Check(Problem, stored.Read(root => root["placements"].Required().Items().Select(Read).ToList()));
    }
}
