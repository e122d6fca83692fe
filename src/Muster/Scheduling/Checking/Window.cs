using Muster.Scheduling.Model;

namespace Muster.Scheduling.Checking;

/// <summary>A moment before which a task may not start, or after which it may not end.</summary>
/// <param name="Rule">The kind of rule.</param>
/// <param name="Moment">The moment.</param>
/// <param name="Words">What the planner calls it.</param>
internal sealed record Window(string Rule, Moment Moment, Func<string> Words)
{
    public static IEnumerable<Window> Openings(PlacedPlan plan, PlacedTask task)
    {
        var project = plan.Index.ProjectOf(task.Position);
        Window?[] limits =
        [
            Of("release", task.Task.Release, () => "its release"),
            .. Phases(plan, task).Select(phase => Of("release", phase.Release, () => $"the release of phase {Findings.Name(phase)}")),
            .. Phases(plan, task).Select(phase => Of("release", phase.Pin, () => $"the pin of phase {Findings.Name(phase)}")),
            Of("release", project?.Release, () => $"the release of project '{project!.Label}'"),
            Of("now", plan.Problem.Settings.Now, () => "now"),
            .. task.Team.Select(member => Of("employment", member.Person.From, () => $"the first day of {member.Name}")),
        ];
        return limits.OfType<Window>();
    }

    public static IEnumerable<Window> Closings(PlacedPlan plan, PlacedTask task)
    {
        var project = plan.Index.ProjectOf(task.Position);
        Window?[] limits =
        [
            Of("deadline", task.Task.Deadline, () => "its deadline"),
            .. Phases(plan, task).Select(phase => Of("deadline", phase.Deadline, () => $"the deadline of phase {Findings.Name(phase)}")),
            Of("deadline", project?.Deadline, () => $"the deadline of project '{project!.Label}'"),
            .. task.Team.Select(member => Of("employment", member.Person.Until, () => $"the last day of {member.Name}")),
        ];
        return limits.OfType<Window>();
    }

    private static IEnumerable<ProjectTask> Phases(PlacedPlan plan, PlacedTask task) =>
        plan.Index.SelfAndAbove(task.Position).Skip(1).Select(above => plan.Problem.Tasks[above]);

    private static Window? Of(string rule, Moment? moment, Func<string> words) => moment is { } stated ? new(rule, stated, words) : null;
}
