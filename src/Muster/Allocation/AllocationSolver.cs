using Muster.Solving;
using Muster.Solving.Linear;

namespace Muster.Allocation;

/// <summary>Finds the best allocation for one goal: as a flow where that keeps the budgets, and else as a programme.</summary>
internal sealed class AllocationSolver(StaffingGrid original, AllocationGoal goal)
{
    private readonly PlacementFlow? flow = PlacementFlow.For(original, goal);

    /// <summary>The answer to the original problem, or one with other limits, when the flow settles it; otherwise null.</summary>
    public FoundAllocation? AsFlow(StaffingGrid grid) => flow?.Solve(grid) switch
    {
        { Status: SolveStatus.Infeasible } none => none,
        { People: { } people } found when grid.KeepsBudgets(people) =>
            found with { Bound = goal.First.Of(grid.Profit(people), grid.Transfers(people)) },
        _ => null,
    };

    public FoundAllocation AsProgramme(StaffingGrid grid, Allowance allowance) =>
        allowance.IsSpent ? new(SolveStatus.Unknown) : new AllocationModel(grid).Solve(goal, null, allowance);
}

/// <summary>An allocation as the trade-off sees it. The two ends need no cap, so they can be flows.</summary>
internal sealed class AllocationTradeOff(StaffingGrid grid) : ILinearModel
{
    public AllocationModel Model { get; } = new(grid);

    public LinearProgramme Programme => Model.Programme;

    public LinearGoals Goals => Model.Goals;

    public LinearOutcome Minimise(Objective objective, LinearRow? cap, Allowance allowance)
    {
        var goal = AllocationGoal.Of(objective, Goals);
        var found = (cap is null ? new AllocationSolver(grid, goal).AsFlow(grid) : null) ?? Model.Solve(goal, cap, allowance);
        return new LinearOutcome(found.Status, Model.Values(found.People));
    }
}
