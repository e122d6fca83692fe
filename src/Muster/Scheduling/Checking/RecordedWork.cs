using Muster.Scheduling.Model;
using Muster.Scheduling.Validation;

namespace Muster.Scheduling.Checking;

/// <summary>
/// What a problem's progress and earlier plan settle before any solver chooses. It is a reading of the input, as the
/// timeline is, so the checker and the solvers both start from it.
/// </summary>
internal sealed class RecordedWork
{
    private readonly ValidProblem source;
    private readonly PlacedTask?[] tasks;
    private readonly Dictionary<string, int> personFree = [];
    private readonly Dictionary<string, int> resourceFree = [];

    public RecordedWork(ValidProblem source)
    {
        this.source = source;
        Now = Math.Max(0, source.Timeline.Opening(source.Problem.Settings.Now ?? 0m));
        Earlier = EarlierTask.AllOf(source);
        tasks = new PlacedTask?[Earlier.Length];
        var progress = new Progress(source, Earlier, Now);
        if (progress.Begun.Any())
        {
            Read(progress);
        }
    }

    /// <summary>The present; 0 if the problem states none.</summary>
    public int Now { get; }

    public ImmutableArray<EarlierTask?> Earlier { get; }

    /// <summary>
    /// Each task that has begun, where it stands; one that is open has no end yet, and only the people who stay.
    /// </summary>
    public IReadOnlyList<PlacedTask?> Tasks => tasks;

    /// <summary>Whether the plan is made from scratch.</summary>
    public bool IsEmpty => Now == 0 && source.Problem.EarlierPlan.IsEmpty && Array.TrueForAll(tasks, task => task is null);

    /// <summary>The task's pin, unless that has lapsed because it lies in the past.</summary>
    public int? PinOf(ProjectTask task) =>
        task.Pin is { } pin && source.Timeline.Opening(pin) is var point && point >= Now ? point : null;

    /// <summary>
    /// When the person has joined and is rid of all finished work, which may have ended after <see cref="Now"/>.
    /// </summary>
    public int FreeFrom(Person person) =>
        Math.Max(source.Timeline.Opening(person.From ?? 0m), personFree.GetValueOrDefault(person.Id));

    /// <summary>When finished work has let go of every limited resource that the task may hold.</summary>
    public int FreeFrom(ProjectTask task) =>
        resourceFree.Count == 0
            ? 0
            : source
                .Index.Uses[task.Id]
                .Concat(source.Index.Uses[null])
                .Max(use => (int?)resourceFree.GetValueOrDefault(use.Resource))
                ?? 0;

    private void Read(Progress progress)
    {
        var reader = new RecordReader(source, this);
        var begun = progress.Begun.Select(task => reader.Read(task, progress.HasActualDates(task))).ToList();
        foreach (var task in begun.Where(task => task.Record!.IsFinished && task.End > Math.Max(Now, task.Start)))
        {
            Occupy(personFree, task.Team.Select(member => member.Person.Id), task.End);
            Occupy(
                resourceFree,
                Pool.NeedsOf(source, task).Select(need => need.Owner).OfType<Resource>().Select(held => held.Id),
                task.End);
        }

        var resumption = new Resumption(source, this);
        foreach (var task in begun.OrderBy(task => task.Start))
        {
            tasks[task.Position] = task.Record!.IsFinished ? task : reader.GoOn(task, resumption);
        }
    }

    private static void Occupy(Dictionary<string, int> free, IEnumerable<string> ids, int until)
    {
        foreach (var id in ids)
        {
            free[id] = Math.Max(free.GetValueOrDefault(id), until);
        }
    }
}
