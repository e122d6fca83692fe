using Muster.Allocation;
using Muster.Filling;
using Muster.Formats;
using Muster.Formats.Allocation;
using Muster.Formats.Filling;
using Muster.Formats.Planning;
using Muster.Formats.Results;
using Muster.Formats.Scheduling;
using Muster.Planning;
using Muster.Scheduling;
using Muster.Scheduling.Model;
using Muster.Solving;
using Muster.Web.Reports;

namespace Muster.Web.App.Runs;

/// <summary>What can matter in each kind of problem, and how each is solved for it.</summary>
internal static class Goals
{
    public static ImmutableArray<string> Measures(string kind) => kind switch
    {
        ScheduleDocument.Kind => ScheduleMeasures.All,
        "allocate" => AllocationMeasures.All,
        "plan" => PlanMeasures.All,
        _ => FillMeasures.All,
    };

    public static string Title(string kind, string measure) => kind == ScheduleDocument.Kind
        ? ScheduleDocumentFigures.Describe(measure, 0, TimeUnit.Day).Title
        : Wording.Capital(measure.Replace('_', ' '));

    public static bool IsMaximised(string kind, string measure) =>
        kind == "fill" || measure == AllocationMeasures.Profit || ScheduleMeasures.IsMaximised(measure);

    /// <summary>The objective that the input states, or else the default for its data.</summary>
    public static Objective Usual(LoadedProblem loaded) => loaded.Problem switch
    {
        ScheduleProblem problem => problem.DefaultObjective(),
        AllocationProblem problem => problem.DefaultObjective(),
        PlanProblem problem => problem.DefaultObjective(),
        var problem => ((FillProblem)problem).DefaultObjective(),
    };

    public static ResultDocument Solve(LoadedProblem loaded, RunRequest request, SolveOptions options, CancellationToken stop)
    {
        var planning = new PlanOptions(options) { Fractional = request.Fractional };
        return (loaded, request.Pareto) switch
        {
            (LoadedSchedule schedule, [var first, var second]) =>
                schedule.SolveWith(() => Front(schedule.Problem, first, second, options, stop), options, stop),
            (LoadedAllocation allocation, [var first, var second]) => allocation.Front(first, second, options, stop),
            (LoadedPlan plan, [var first, var second]) => plan.Front(first, second, planning, stop),
            (LoadedFill fill, [var first, var second]) => fill.Front(first, second, new FillOptions(options), null, stop),
            (LoadedPlan, _) => loaded.Solve(planning, stop),
            (LoadedSchedule, _) => loaded.Solve(new ScheduleOptions(options) { Relax = request.Relax }, stop),
            _ => loaded.Solve(options, stop),
        };
    }

    private static ResultDocument Front(
        ScheduleProblem problem, string first, string second, SolveOptions options, CancellationToken stop) =>
        ScheduleFrontDocument.Of(problem, Scheduler.Front(problem, first, second, new ScheduleOptions(options), stop));
}
