using Muster.Scheduling.Model;
using Muster.Solving;

namespace Muster.Methods.Generation;

/// <summary>
/// Makes up problems like those of Peng and Zhou (2025). Times, costs, materials and skills have the ranges of their
/// appendix; links, bonuses and base pay are our own.
/// </summary>
public static class WelfareGenerator
{
    private const string Material = "Material";

    /// <summary>The paper's weights: half for the projects and half for the people.</summary>
    internal static Objective Objective { get; } = Objective.Parse(
        "0.3*makespan + 0.1*cost + 0.1*consumption + 0.1*income_spread + 0.15*busy_spread + 0.25*tasks_spread");

    /// <summary>A problem with one person a task; by default two projects of ten tasks, and six people.</summary>
    public static ScheduleProblem Generate(GeneratorOptions? options = null)
    {
        options ??= new();
        var chance = new Chance(options.Seed);
        var sizes = Networks.Sizes(options.Tasks ?? (10 * (options.Projects ?? 2)), options.Projects ?? 2);
        var people = Enumerable.Range(0, options.People ?? 6).Select(person => DrawPerson(person, chance)).ToImmutableArray();
        var tasks = sizes.SelectMany((size, project) => DrawProject(Networks.Id("P", project), size, chance)).ToImmutableArray();
        var pairs = tasks.SelectMany(task => people.Select(person => (Task: task.Id, Person: person.Id))).ToList();
        return new ScheduleProblem
        {
            Settings = new() { Objective = Objective },
            Tasks = tasks,
            People = people,
            Resources = [new Resource(Material, ResourceKind.Consumable)],
            Estimates = [.. pairs.Select(pair => DrawEstimate(pair.Task, pair.Person, chance))],
            Uses =
            [
                .. pairs.Select(pair =>
                    new ResourceUse(Material) { Task = pair.Task, Person = pair.Person, Amount = chance.Between(3, 6) }),
            ],
        };
    }

    /// <summary>As in the paper, the first person can do every task.</summary>
    private static Person DrawPerson(int index, Chance chance)
    {
        SkillLevel Held(string skill) => new(skill, index == 0 || chance.Happens(0.4) ? 0.99m : chance.Between(77, 95) * 0.01m);
        return new Person(Networks.Id("E", index)) { Skills = [Held("S1"), Held("S2")], BasePay = 50 * chance.Between(60, 70) };
    }

    private static IEnumerable<ProjectTask> DrawProject(string project, int size, Chance chance)
    {
        string[][] needs = [["S1"], ["S2"], ["S1", "S2"], ["S1", "S2"]];
        var width = Math.Max(2, (int)Math.Sqrt(size));
        var network = Networks.Predecessors(size, width, chance);
        return network.Select((before, task) => new ProjectTask(Networks.Id($"{project}T", task))
        {
            Project = project,
            After = [.. before.Select(other => new Link(Networks.Id($"{project}T", other)))],
            Skills = [.. chance.OneOf(needs).Select(skill => new SkillLevel(skill, chance.Between(70, 97) * 0.01m))],
        });
    }

    private static Estimate DrawEstimate(string task, string person, Chance chance) =>
        new(task, person) { Duration = chance.Skewed(6, 16), Cost = chance.Between(100, 300), Bonus = chance.Between(10, 50) };
}
