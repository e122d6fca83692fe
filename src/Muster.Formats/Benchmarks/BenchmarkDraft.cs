using System.Globalization;
using Muster.Formats.Tables;
using Muster.Scheduling;
using Muster.Scheduling.Model;
using Muster.Solving;

namespace Muster.Formats.Benchmarks;

/// <summary>A benchmark problem while it is being read, with the line that each part came from.</summary>
internal sealed class BenchmarkDraft(string path)
{
    private readonly Dictionary<string, List<int>> lines = [];
    private readonly List<ProjectTask> tasks = [];
    private readonly List<Person> people = [];
    private readonly List<Role> roles = [];
    private readonly List<Project> projects = [];
    private readonly List<Resource> resources = [];
    private readonly List<ResourceUse> uses = [];
    private readonly List<TaskMode> modes = [];
    private readonly List<(string From, string To, int Line)> links = [];

    public string Path => path;

    public TimeUnit Unit { get; set; }

    public static string Id(int number) => number.ToString(CultureInfo.InvariantCulture);

    public void Add(ProjectTask task, int line) => Add(tasks, "tasks", task, line, Limits.Tasks);

    public void Add(Person person, int line) => Add(people, "people", person, line, Limits.People);

    public void Add(Role role, int line) => Add(roles, "roles", role, line);

    public void Add(Project project, int line) => Add(projects, "projects", project, line);

    public void Add(Resource resource, int line) => Add(resources, "resources", resource, line);

    public void Add(TaskMode mode, int line) => Add(modes, "modes", mode, line);

    /// <summary>Adds what a task needs of each resource, in the order in which the resources were added.</summary>
    public void AddDemands(string task, string? mode, List<int> amounts, int line)
    {
        foreach (var (resource, amount) in resources.Zip(amounts).Where(pair => pair.Second > 0))
        {
            Add(uses, "uses", new ResourceUse(resource.Id) { Task = task, Mode = mode, Amount = amount }, line);
        }
    }

    public void Link(string from, string to, int line) =>
        links.Add(links.Count < Limits.Cells ? (from, to, line) : throw Limits.Exceeded(At(line), Limits.Cells, "links"));

    public InputException Fault(int? line, string? value, string message) => new(At(line), value, message);

    public Loaded<ScheduleProblem> Finish()
    {
        var log = new MessageLog();
        var ids = tasks.Select(task => task.Id).ToHashSet();
        var byValidity = links.ToLookup(link => ids.Contains(link.From) && ids.Contains(link.To));
        foreach (var (from, to, line) in byValidity[false])
        {
            log.Error(At(line), ids.Contains(from) ? to : from, "A link names this task, which the file does not have.");
        }

        var before = byValidity[true].ToLookup(link => link.To, link => new Link(link.From));
        var problem = new ScheduleProblem
        {
            Settings = new ScheduleSettings { Unit = Unit, Objective = Objective.Ranked(ScheduleMeasures.Makespan) },
            Tasks = [.. tasks.Select(task => task with { After = [.. before[task.Id]] })],
            People = [.. people],
            Roles = [.. roles],
            Projects = [.. projects],
            Resources = [.. resources],
            Uses = [.. uses],
            Modes = [.. modes],
        };
        var sources =
            new SourceMap(path, cell => At(lines.GetValueOrDefault(cell.Table)?.Cast<int?>().ElementAtOrDefault(cell.Index)));
        foreach (var error in problem.Validate())
        {
            log.Add(sources.Describe(error));
        }

        log.ThrowIfErrors();
        return new Loaded<ScheduleProblem>(problem, sources, []);
    }

    private InputLocation At(int? line) => new(path, null, line);

    private void Add<T>(List<T> items, string table, T item, int line, int limit = Limits.Rows)
    {
        items.Add(items.Count < limit ? item : throw Limits.Exceeded(At(line), limit, table));
        lines.TryAdd(table, []);
        lines[table].Add(line);
    }
}
