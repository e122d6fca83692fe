using Muster.Scheduling.Building;
using Muster.Scheduling.Compiled;
using Muster.Scheduling.Model;
using Muster.Solving;

namespace Muster.Scheduling.Conflicts;

/// <summary>Names the tasks that no team can do in any mode.</summary>
internal static class Obstacles
{
    public static ImmutableArray<Conflict> Find(Choices choices) =>
        [.. Enumerable.Range(0, choices.Ways.Length).Where(job => choices.Ways[job].Length == 0).Select(job => Explain(choices.Instance, job))];

    private static Conflict Explain(Instance instance, int job)
    {
        var task = instance.Source.Problem.Tasks[job];
        var skills = new SkillBook(instance.Source);
        var people = Enumerable.Range(0, instance.Workers.Length);
        foreach (var need in ModeCompiler.NeedsOf(instance.Source, task, elapsed: false))
        {
            var able = people.Count(person => skills.SpeedOf(person, need.Skills) is not null);
            if (able < need.Min)
            {
                var wanted = need.Skills.IsEmpty ? "" : " with " + string.Join(" and ", need.Skills.Select(Describe));
                var message = $"Task '{task.Label}' needs {need.Min} {(need.Min == 1 ? "person" : "people")}{wanted}, but {able} qualify.";
                return new Conflict(message) { Cells = [new InputCell("tasks", job, "skills")] };
            }
        }

        return new Conflict($"No team can do task '{task.Label}' within the capacities.") { Cells = [new InputCell("tasks", job)] };
    }

    private static string Describe(SkillLevel skill) => FormattableString.Invariant($"{skill.Skill}{skill.Level:>=0.###}");
}
