using Muster.Scheduling;
using Muster.Scheduling.Model;
using Muster.Solving;

namespace Muster.Tests.Scheduling;

/// <summary>Short ways to state and solve a small problem.</summary>
internal static class Small
{
    public static DateOnly Monday { get; } = new(2027, 1, 4);

    public static ScheduleSettings Dated { get; } = new() { Start = Monday };

    public static ScheduleResult Solved(
        this ScheduleProblem problem,
        ScheduleMethod method = ScheduleMethod.Search,
        Objective? objective = null,
        int evaluations = 3_000) =>
        Scheduler.Solve(
            problem,
            new ScheduleOptions
            {
                Method = method,
                Objective = objective,
                Evaluations = evaluations,
                Threads = 1,
            });

    public static ScheduledTask Task(this ScheduleResult result, string id) => result.Tasks.Single(task => task.Id == id);

    public static (decimal Start, decimal End) Times(this ScheduleResult result, string id) =>
        (result.Task(id).Start, result.Task(id).End);

    public static string People(this ScheduledTask task) => string.Join(' ', task.Team.Select(member => member.Person).Order());

    public static ScheduledTask Placed(string id, decimal start, decimal end, params string[] people) =>
        new(id, start, end) { Team = [.. people.Select(person => new TeamMember(person))] };

    public static ScheduleProblem WithTask(this ScheduleProblem problem, string id, Func<ProjectTask, ProjectTask> change) =>
        problem with { Tasks = [.. problem.Tasks.Select(task => task.Id == id ? change(task) : task)] };

    public static ScheduleProblem From(this ScheduleProblem problem, IEnumerable<ScheduledTask> earlier, Moment? now) =>
        problem with { EarlierPlan = [.. earlier], Settings = problem.Settings with { Now = now } };
}
