using Muster.Scheduling.Model;
using Muster.Scheduling.Validation;

namespace Muster.Scheduling.Checking;

/// <summary>Tells which tasks have begun: by their actual dates, or else by what the earlier plan had done by now.</summary>
internal sealed class Progress
{
    private readonly ValidProblem source;
    private readonly ImmutableArray<EarlierTask?> earlier;
    private readonly int now;
    private readonly bool[] asPlanned;

    public Progress(ValidProblem source, ImmutableArray<EarlierTask?> earlier, int now)
    {
        (this.source, this.earlier, this.now) = (source, earlier, now);
        asPlanned = new bool[earlier.Length];
        var recorded = Leaves.Where(HasActualDates).ToList();

        // A planner who records actual dates records them all, though work that has begun vouches for what it waited for.
        if (recorded.Count > 0)
        {
            Spread(recorded, WaitedFor, true);
        }
        else
        {
            FollowEarlierPlan();
        }
    }

    private IEnumerable<int> Leaves => Enumerable.Range(0, earlier.Length).Where(task => !source.Index.IsPhase(task));

    public IEnumerable<int> Begun => Leaves.Where(task => asPlanned[task] || HasActualDates(task));

    public bool HasActualDates(int task) => source.Problem.Tasks[task] is not { ActualStart: null, ActualEnd: null };

    private void FollowEarlierPlan()
    {
        var due = Leaves.Where(task => earlier[task]?.Start < now).ToList();
        due.ForEach(task => asPlanned[task] = true);
        var overdue = due.FindAll(task => earlier[task]!.End <= now && source.Problem.Tasks[task].Remaining?.Amount > 0);
        if (overdue.Count > 0)
        {
            var waiting = due.SelectMany(WaitedFor, (task, before) => (task, before))
                .ToLookup(link => link.before, link => link.task);
            Spread(overdue, task => waiting[task].Where(next => source.Problem.Tasks[next].Remaining is null), false);
        }
    }

    /// <summary>The predecessors of a task that the earlier plan had finished before it, and begun before now.</summary>
    private IEnumerable<int> WaitedFor(int task) =>
        from above in source.Index.SelfAndAbove(task)
        from link in source.Problem.Tasks[above].After
        where link.Type == LinkType.FinishToStart
        from before in source.Index.Leaves(source.Index.Tasks[link.Predecessor])
        where earlier[before]?.Start < now && earlier[before]!.End <= (earlier[task]?.Start ?? now)
        select before;

    private void Spread(List<int> from, Func<int, IEnumerable<int>> neighbours, bool begun)
    {
        for (var next = 0; next < from.Count; next++)
        {
            foreach (var task in neighbours(from[next]).Where(task => asPlanned[task] != begun && !HasActualDates(task)))
            {
                asPlanned[task] = begun;
                from.Add(task);
            }
        }
    }
}
