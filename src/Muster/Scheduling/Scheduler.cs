using System.Diagnostics;
using Muster.Scheduling.Building;
using Muster.Scheduling.Compiled;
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
        var stated = InstanceCompiler.Compile(problem);
        var instance = options.Relax ? Relaxation.Of(stated) : stated;
        var objective = options.Objective ?? problem.DefaultObjective();
        var choices = new Choices(instance, new QuickBounds(instance));
        var goal = Relaxation.Before(Goal.Of(objective, instance, choices.Quick), instance);
        var incumbent = new Incumbent(instance, goal, choices.Quick);
        var conflicts = Obstacles.Find(choices);
        if (!conflicts.IsEmpty || QuickRefusal.RulesOut(choices))
        {
            incumbent.ProveInfeasible();
        }
        else
        {
            IncumbentReport.Relay(incumbent, options.Progress, clock);
            new Portfolio(choices, LeavingTimeToFinish(options, instance), clock, cancellation).Run(incumbent);
        }

        if (incumbent.IsInfeasible && conflicts.IsEmpty)
        {
            conflicts = ClashFinder.Explain(stated, options, clock, cancellation);
        }

        return IncumbentReport.ResultOf(choices, incumbent, objective) with { Conflicts = conflicts, Elapsed = clock.Elapsed };
    }

    /// <summary>Checking and explaining a plan of thousands of tasks takes long enough to overrun the limit noticeably.</summary>
    private static ScheduleOptions LeavingTimeToFinish(ScheduleOptions options, Instance instance)
    {
        const int JobsUnnoticed = 2_000;
        const int MicrosecondsPerJob = 50;
        var needed = TimeSpan.FromMicroseconds(MicrosecondsPerJob * Math.Max(0, instance.Jobs.Length - JobsUnnoticed));
        return options with { TimeLimit = options.TimeLimit - (needed < options.TimeLimit / 2 ? needed : options.TimeLimit / 3) };
    }
}
