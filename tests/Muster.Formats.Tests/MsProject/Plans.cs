using System.Globalization;
using Muster.Scheduling;
using Muster.Scheduling.Model;

namespace Muster.Formats.Tests.MsProject;

internal static class Plans
{
    public static ScheduleResult Solve(this ScheduleProblem problem)
    {
        var result =
            Scheduler.Solve(problem, new ScheduleOptions { Evaluations = 500, Threads = 1, Method = ScheduleMethod.Search });
        Assert.True(result.HasPlan, string.Join(' ', result.Conflicts.Select(conflict => conflict.Message)));
        return result;
    }

    public static string[] Starts(this ScheduleProblem problem) =>
        [.. problem.Solve().Tasks.Select(task => Short(task.StartDate))];

    public static string[] Ends(this ScheduleProblem problem) => [.. problem.Solve().Tasks.Select(task => Short(task.EndDate))];

    private static string Short(DateTime? clock) => clock!.Value.ToString("ddd d HH:mm", CultureInfo.InvariantCulture);
}
