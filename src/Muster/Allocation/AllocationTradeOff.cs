using Muster.Solving;
using Muster.Solving.Linear;

namespace Muster.Allocation;

/// <summary>An allocation as the trade-off sees it. The two ends need no cap, so they can be flows.</summary>
internal sealed class AllocationTradeOff(StaffingGrid grid) : ILinearModel
{
    public AllocationModel Model { get; } = new(grid, countTransfers: true);

    public LinearProgramme Programme => Model.Programme;

    public LinearGoals Goals => Model.Goals;

    public LinearOutcome Minimise(Objective objective, LinearRow? cap, Allowance allowance)
    {
        if (cap is not null)
        {
            // An unproved plan may count more departures than it has.
            var capped = RankedSolver.Minimise(Programme.With(cap), Goals.Ranks(objective), [], allowance);
            return new LinearOutcome(capped.Status, Model.Values(Model.People(capped.Values)));
        }

        var solver = new AllocationSolver(grid, AllocationGoal.Of(objective, Goals));
        var found = solver.AsFlow(grid) ?? solver.AsProgramme(grid, allowance);
        return new LinearOutcome(found.Status, Model.Values(found.People));
    }
}
