using Muster.Formats.Results;
using Muster.Formats.Tables;
using Muster.Scheduling;
using Muster.Scheduling.Checking;
using Muster.Scheduling.Model;
using Muster.Solving;

namespace Muster.Formats.Scheduling;

/// <summary>A scheduling problem that was read from the user's files.</summary>
internal sealed class LoadedSchedule(Loaded<ScheduleProblem> loaded)
    : LoadedProblem<ScheduleProblem>(ScheduleKind.Instance, loaded)
{
    public override Objective UsualObjective => Problem.Settings.Objective ?? Problem.DefaultObjective();

    public override TableSet ToTables() => ScheduleTables.Write(Problem);

    protected override ResultDocument SolveProblem(SolveOptions options, CancellationToken stop) =>
        ScheduleDocument.Of(Problem, Scheduler.Solve(Problem, options as ScheduleOptions ?? new ScheduleOptions(options), stop));

    protected override CheckReport CheckPlan(StoredResult stored)
    {
        RequireSameTimes(stored);
        var report = ScheduleChecker.Check(Problem, ScheduleDocumentReader.Tasks(stored));

        // Changes are counted against an earlier plan, without which the stated number cannot be judged.
        return Problem.EarlierPlan.IsEmpty ? report with { Measures = report.Measures.Remove(ScheduleMeasures.Changes) } : report;
    }

    /// <summary>The plan's numbers mean nothing to a problem that counts time from another day, or in another unit.</summary>
    private void RequireSameTimes(StoredResult stored) => stored.Read(root =>
    {
        var settings = Problem.Settings;
        if (root["unit"].Text() is { } unit && unit != settings.Unit.Name())
        {
            root["unit"].Error($"The input counts time in {settings.Unit.Name()}s. Give the input that the plan was made from.");
        }

        if (root["start"].Date() is { } start && settings.Start is { } own && DateOnly.FromDateTime(start) != own)
        {
            root["start"].Error($"The input starts on {ValueText.Exact(own)}. Give the --start that made the plan.");
        }

        return root;
    });
}
