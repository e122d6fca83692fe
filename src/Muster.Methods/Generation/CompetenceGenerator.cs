using Muster.Scheduling.Model;
using Muster.Solving;

namespace Muster.Methods.Generation;

/// <summary>Makes up research programmes by the rules in Table 3 of Chen et al. (2019).</summary>
public static class CompetenceGenerator
{
    private const int LargestTeam = 3;
    private const int MostStaff = 15;
    private const int StandardRate = 10;

    private static readonly string[] Materials = ["z1", "z2"];

    /// <summary>A programme whose people differ in speed and in the materials they use; by default of 13 tasks.</summary>
    public static ScheduleProblem Generate(GeneratorOptions? options = null)
    {
        options ??= new();
        var chance = new Chance(options.Seed);
        var (staff, projects) = (chance.Between(10, MostStaff), chance.Between(2, 3));
        var people = Enumerable.Range(0, options.People ?? staff)
            .Select(person => new Person(Networks.Id("E", person)))
            .ToImmutableArray();
        var atOnce = Math.Max(1, people.Length * 8 / 10);
        var rates = people.Select(_ => Materials.Select(_ => chance.Between(6, 15)).ToArray()).ToArray();
        var tasks = Networks.Sizes(options.Tasks ?? 13, options.Projects ?? projects)
            .SelectMany((size, project) => DrawProject(Networks.Id("P", project), size, Math.Min(LargestTeam, atOnce), chance))
            .ToImmutableArray();
        var drawn = tasks.Select(task => (Task: task.Id, Terms: DrawTerms(task, rates, chance))).ToList();
        var consumption = people.SelectMany((person, index) => Materials.Zip(
            rates[index], (material, rate) => new ResourceUse(material) { Person = person.Id, Rate = rate }));
        var limits = drawn.SelectMany(each => Materials.Zip(
            each.Terms.Limits, (material, limit) => new ResourceUse(material) { Task = each.Task, Limit = limit }));
        return new ScheduleProblem
        {
            Settings = new()
            {
                MaxPeopleAtOnce = atOnce,
                Objective = Objective.Ranked(ScheduleMeasures.Makespan, ScheduleMeasures.Cost),
            },
            Tasks = tasks,
            People = people,
            Resources =
                [.. Materials.Select(id => new Resource(id, ResourceKind.Consumable) { Price = chance.Between(3, 10) })],
            Estimates =
            [
                .. drawn.SelectMany(each => people.Zip(
                    each.Terms.Speeds, (person, speed) => new Estimate(each.Task, person.Id) { Speed = speed })),
            ],
            Uses = [.. consumption, .. limits],
        };
    }

    /// <summary>
    /// The same programme with the paper's standard staff, who all have speed 1 and use 10 of each material a day.
    /// It has no limits on materials, since such staff often cannot keep them.
    /// </summary>
    public static ScheduleProblem GenerateStandard(GeneratorOptions? options = null)
    {
        var problem = Generate(options);
        return problem with
        {
            Estimates = [],
            Uses = [.. problem.Uses.Where(use => use.Person is not null).Select(use => use with { Rate = StandardRate })],
        };
    }

    private static IEnumerable<ProjectTask> DrawProject(string project, int size, int largestTeam, Chance chance) =>
        Networks.Predecessors(size, Math.Max(2, (int)Math.Sqrt(size)), chance).Select((before, task) =>
        {
            var team = chance.Between(1, largestTeam);
            return new ProjectTask(Networks.Id($"{project}T", task))
            {
                Project = project,
                People = team,
                Work = team * chance.Between(5, 15),
                After = [.. before.Select(other => new Link(Networks.Id($"{project}T", other)))],
            };
        });

    /// <summary>The paper's ranges can leave a task without a team that keeps its limits; such a task is drawn again.</summary>
    private static (decimal[] Speeds, int[] Limits) DrawTerms(ProjectTask task, int[][] rates, Chance chance)
    {
        while (true)
        {
            var speeds = rates.Select(_ => chance.Between(4, 18) * 0.1m).ToArray();
            var limits = Materials.Select(_ => chance.Between(140, 500)).ToArray();
            bool KeepsLimits(int[] team)
            {
                var days = Math.Ceiling(task.Work!.Value.Amount / team.Sum(person => speeds[person]));
                return limits.Index().All(limit => days * team.Sum(person => rates[person][limit.Index]) <= limit.Item);
            }

            if (Combinations.Of(Math.Min(rates.Length, MostStaff), task.People!.Value).Any(KeepsLimits))
            {
                return (speeds, limits);
            }
        }
    }
}
