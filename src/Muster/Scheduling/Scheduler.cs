using System.Diagnostics;
using Muster.Scheduling.Building;
using Muster.Scheduling.Checking;
using Muster.Scheduling.Compiled;
using Muster.Scheduling.Conflicts;
using Muster.Scheduling.Explaining;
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
    public static ScheduleResult Solve(ScheduleProblem problem, ScheduleOptions? options = null, CancellationToken cancellation = default)
    {
        var clock = Stopwatch.StartNew();
        options ??= new ScheduleOptions();
        var stated = InstanceCompiler.Compile(problem);
        var instance = options.Relax ? Relaxation.Of(stated) : stated;
        var objective = options.Objective ?? problem.DefaultObjective();
        var quick = new QuickBounds(instance);
        var incumbent = new Incumbent(instance, Relaxation.Before(Goal.Of(objective, instance, quick), instance), quick);
        var choices = new Choices(instance, quick);
        if (Obstacles.Find(choices) is { IsEmpty: false } conflicts)
        {
            return new ScheduleResult { Status = SolveStatus.Infeasible, Objective = objective, Conflicts = conflicts, Elapsed = clock.Elapsed };
        }

        ReportProgress(incumbent, options.Progress, clock);
        Optimise(choices, incumbent, options, clock, cancellation);
        var result = ResultOf(choices, incumbent, objective);
        conflicts = incumbent.IsInfeasible ? ClashFinder.Explain(stated, options, clock, cancellation) : [];
        return result with { Conflicts = conflicts, Elapsed = clock.Elapsed };
    }

    /// <summary>Leaves the best plan and bounds that the options' method finds in the incumbent.</summary>
    internal static void Optimise(Choices choices, Incumbent incumbent, ScheduleOptions options, Stopwatch clock, CancellationToken cancellation)
    {
        if (choices.Ways.Length == 0)
        {
            incumbent.Offer(new Plan([]));
            incumbent.ProveOptimal();
            return;
        }

        if (QuickRefusal.RulesOut(choices))
        {
            incumbent.ProveInfeasible();
            return;
        }

        new Portfolio(choices, options, clock, cancellation).Run(incumbent);
    }

    /// <summary>The incumbent's plan with each task as early as it can be, checked and in the planner's terms.</summary>
    internal static ScheduleResult ResultOf(Choices choices, Incumbent incumbent, Objective objective)
    {
        var (instance, goal) = (incumbent.Instance, incumbent.Goal);
        if (incumbent.Best is not { } best)
        {
            return incumbent.IsInfeasible
                ? new ScheduleResult { Status = SolveStatus.Infeasible, Objective = objective, Conflicts = [new Conflict("No plan obeys all the rules at once.")] }
                : new ScheduleResult { Status = SolveStatus.Unknown, Objective = objective, Bound = BoundOf(incumbent) };
        }

        var plan = ShiftedLeft(choices, goal, best.Plan);
        incumbent.Offer(plan);
        var check = ScheduleChecker.Check(instance.Source.Problem, plan.ToTasks(instance));
        (check with { Violations = check.Violations.RemoveAll(violation => Relaxation.Allows(instance, violation)) }).ThrowIfInvalid();
        var rank = Relaxation.RanksIn(goal);
        var first = goal.InUserUnits(rank, incumbent.Best.Values[rank], instance.Scales);
        var isWeighted = goal.Ranks[rank].PerScore is not null;
        return new ScheduleResult
        {
            Status = incumbent.IsOptimal ? SolveStatus.Optimal : SolveStatus.Feasible,
            Objective = objective,
            Measures = check.Measures,
            Score = isWeighted ? first : null,
            Bound = incumbent.ProvedRanks <= rank ? BoundOf(incumbent) : isWeighted ? first : check.Measures.GetValueOrDefault(objective.Ranks[0][0].Measure, first),
            Breaches = check.Violations,
            Tasks = check.Tasks,
            People = check.People,
            Projects = check.Projects,
            Explanation = ScheduleExplainer.Explain(check),
            Scales = goal.Sizes.ToImmutableDictionary(
                size => ScheduleMeasures.All[(int)size.Key], size => Math.Abs(instance.Scales.InUserUnits(size.Key, size.Value))),
        };
    }

    private static Plan ShiftedLeft(Choices choices, Goal goal, Plan plan)
    {
        var draft = new Draft(choices);
        draft.Adopt(plan);
        var sorter = new Sorter(draft.Order.Length);
        sorter.Sort(draft.Order, draft.Starts, draft.Makespan);
        sorter.RespectLinks(draft.Order, choices.Network.Before);
        var jobs = choices.Instance.Jobs;
        var countsChanges = goal.Measures.Concat(choices.Instance.Caps.Select(cap => cap.Measure)).Contains(Measure.Changes);
        bool Stays(int job) => countsChanges && jobs[job].Earlier is not null && !Tally.IsChanged(jobs[job], draft.Starts[job], draft.Team(job));
        new Builder(choices).ShiftLeft(draft, Stays);
        return draft.ToPlan();
    }

    private static decimal BoundOf(Incumbent incumbent)
    {
        var rank = Relaxation.RanksIn(incumbent.Goal);
        return incumbent.Goal.InUserUnits(rank, incumbent.Bound(rank), incumbent.Instance.Scales);
    }

    internal static void ReportProgress(Incumbent incumbent, IProgress<SolveProgress>? progress, Stopwatch clock)
    {
        if (progress is null)
        {
            return;
        }

        var shown = incumbent.Goal.Measures.Where(measure => (int)measure < ScheduleMeasures.All.Length).ToList();
        incumbent.Changed += () =>
        {
            var measures = incumbent.Best is not { } best ? [] : shown.ToImmutableDictionary(
                measure => ScheduleMeasures.All[(int)measure], measure => incumbent.Instance.Scales.InUserUnits(measure, best.Measures[(int)measure]));
            progress.Report(new SolveProgress(clock.Elapsed, measures, BoundOf(incumbent)));
        };
    }
}
