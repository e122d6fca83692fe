using Muster.Scheduling.Model;

namespace Muster.Methods.Generation;

/// <summary>The made-up tasks of a portfolio, each of which the workforce can staff.</summary>
internal sealed class Backlog(Workforce workforce, Chance chance)
{
    private const int SmallestWithMilestone = 5;

    private static readonly string[] Parts =
        ["core", "interface", "prototype", "pilot", "housing", "controls", "reports", "migration", "site", "supply"];

    private readonly List<ProjectTask> tasks = [];
    private readonly List<Role> roles = [];

    public IReadOnlyList<ProjectTask> Tasks => tasks;

    public IReadOnlyList<Role> Roles => roles;

    public void AddProject(string project, int size)
    {
        var first = tasks.Count;
        var working = size >= SmallestWithMilestone ? size - 1 : size;
        var width = Math.Max(2, (int)(Math.Sqrt(working) * chance.Uniform(0.8, 1.3)));
        foreach (var predecessors in Networks.Predecessors(working, width, chance))
        {
            var task = new ProjectTask(Networks.Id("T", tasks.Count))
            {
                Project = project,
                After = [.. predecessors.Select(before => DrawLink(tasks[first + before].Id))],
            };
            tasks.Add(WithRange(DrawWork(task)));
        }

        if (working < size)
        {
            tasks.Add(Handover(project, tasks[first..]));
        }
    }

    private ProjectTask Handover(string project, List<ProjectTask> before)
    {
        var followed = before.SelectMany(task => task.After).Where(link => link.FromEnd).Select(link => link.Predecessor);
        return new ProjectTask(Networks.Id("T", tasks.Count))
        {
            Name = "Handover",
            Project = project,
            Duration = 0,
            After = [.. before.Select(task => task.Id).Except(followed).Select(id => new Link(id))],
        };
    }

    private Link DrawLink(string predecessor) => chance.Uniform() switch
    {
        < 0.08 => new Link(predecessor, LinkType.FinishToStart, chance.Between(1, 4)),
        < 0.15 => new Link(predecessor, LinkType.StartToStart, chance.Between(1, 3)),
        < 0.18 => new Link(predecessor, LinkType.FinishToFinish, 1),
        _ => new Link(predecessor),
    };

    private ProjectTask DrawWork(ProjectTask blank)
    {
        var need = workforce.DrawNeed();
        var able = workforce.Meeting(need).Count;
        var task = blank with { Name = $"{need.Skill}: {chance.OneOf(Parts)}", Skills = [need] };
        return chance.Uniform() switch
        {
            < 0.08 => WithCrew(task, need),
            < 0.28 when able > 1 => task with { Work = chance.Skewed(8, 30), MinPeople = 1, MaxPeople = Math.Min(able, 3) },
            < 0.34 when able > 1 => task with { Duration = chance.Between(2, 6), People = 2 },
            < 0.40 => task with { Duration = chance.Between(4, 12), Load = 0.5m },
            < 0.52 => task with { Duration = chance.Skewed(1, 10) },
            _ => task with { Work = chance.Skewed(2, 18) },
        };
    }

    private ProjectTask WithCrew(ProjectTask task, SkillLevel lead)
    {
        var support = new SkillLevel(workforce.DrawNeed().Skill);

        // Whoever leads, enough others are left to support.
        var seats = Math.Min(chance.Between(1, 2), workforce.Meeting(support).Count - 1);
        if (seats > 0)
        {
            roles.Add(new Role(task.Id, "lead") { Skills = [lead], People = 1 });
            roles.Add(new Role(task.Id, "support") { Skills = [support], People = seats });
        }

        return task with { Duration = chance.Between(2, 8), Skills = seats > 0 ? [] : task.Skills };
    }

    private ProjectTask WithRange(ProjectTask task)
    {
        var likely = (task.Work ?? task.Duration)!.Value.Amount;
        return task with
        {
            Optimistic = Math.Ceiling(likely * 0.75m),
            Pessimistic = Math.Ceiling(likely * chance.Between(12, 20) / 10),
        };
    }
}
