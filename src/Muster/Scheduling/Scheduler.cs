using System.Diagnostics;
using Muster.Scheduling.Conflicts;
using Muster.Scheduling.Model;
using Muster.Solving;

namespace Muster.Scheduling;

/// <summary>Decides who does each task, and when.</summary>
public static partial class Scheduler
{
    /// <summary>Finds the best schedule that it can within the limits of the options, and has the checker confirm it.</summary>
    /// <param name="problem">The tasks, the people and the rules.</param>
    /// <param name="options">What to optimise and when to stop; null for the defaults.</param>
    /// <param name="cancellation">Stops the search early; the best schedule so far is still returned.</param>
    /// <exception cref="InvalidProblemException">The problem or the objective has faults.</exception>
    public static ScheduleResult Solve(
        ScheduleProblem problem, ScheduleOptions? options = null, CancellationToken cancellation = default)
    {
        var clock = Stopwatch.StartNew();
        options ??= new ScheduleOptions();
        ExactShare.LoadAhead(problem, options);
        var ground = new Groundwork(problem, options.Objective, options.Relax);
        var incumbent = ground.NewIncumbent();
        if (ground.IsHopeless)
        {
            incumbent.ProveInfeasible();
        }
        else
        {
            IncumbentReport.Relay(incumbent, options.Progress, clock);
            new Portfolio(ground.Choices, ground.LeavingTimeToCheck(options, plans: 1), clock, cancellation).Run(incumbent);
        }

        var conflicts = incumbent.IsInfeasible && ground.Conflicts.IsEmpty
            ? ClashFinder.Explain(ground.Stated, options, clock, cancellation)
            : ground.Conflicts;
        var result = IncumbentReport.ResultOf(ground.Choices, incumbent, ground.Objective);
        return result with { Conflicts = conflicts, Elapsed = clock.Elapsed };
    }
}
