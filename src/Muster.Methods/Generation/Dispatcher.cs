using Muster.Scheduling.Model;

namespace Muster.Methods.Generation;

/// <summary>
/// Plans a made-up portfolio as a planner in a hurry would: tasks in the order in which they become ready, each given to
/// those who would finish first. Due dates and deadlines come from this plan. It uses no solver, so that a seed's
/// portfolio stays the same when the solvers change.
/// </summary>
internal sealed class Dispatcher(Workforce workforce, Backlog backlog, IReadOnlyDictionary<string, int> releases)
{
    private readonly int[] freeFrom = new int[workforce.People.Length];
    private readonly ILookup<string, Role> roles = backlog.Roles.ToLookup(role => role.Task);
    private readonly Dictionary<string, ScheduledTask> planned = [];

    /// <summary>A plan that keeps every rule, in the order of the tasks.</summary>
    public ImmutableArray<ScheduledTask> Plan()
    {
        var tasks = backlog.Tasks;
        var successors = tasks.Index()
            .SelectMany(entry => entry.Item.After.Select(link => (link.Predecessor, entry.Index)))
            .ToLookup(link => link.Predecessor, link => link.Index);
        var waiting = tasks.Select(task => task.After.Length).ToArray();
        var ready = new SortedSet<(int Day, int Task)>(
            Enumerable.Range(0, tasks.Count).Where(task => waiting[task] == 0).Select(task => (ReadyDay(tasks[task]), task)));
        while (ready.Count > 0)
        {
            var (day, task) = ready.Min;
            ready.Remove((day, task));
            planned[tasks[task].Id] = Place(tasks[task], day);
            foreach (var next in successors[tasks[task].Id])
            {
                if (--waiting[next] == 0)
                {
                    ready.Add((ReadyDay(tasks[next]), next));
                }
            }
        }

        return [.. tasks.Select(task => planned[task.Id])];
    }

    private static int LengthOf(ProjectTask task, decimal speed) =>
        (int)(task.Work is { } work ? Math.Ceiling(work.Amount / speed) : task.Duration!.Value.Amount);

    /// <summary>A link to the task's end is kept by holding back its start, which is on the safe side.</summary>
    private int ReadyDay(ProjectTask task) => task.After
        .Select(link => (int)((link.FromEnd ? planned[link.Predecessor].End : planned[link.Predecessor].Start) + link.Lag.Amount))
        .Append(releases[task.Project!])
        .Max();

    private ScheduledTask Place(ProjectTask task, int ready)
    {
        var team = Staff(task, ready);
        var start = team.Select(seat => freeFrom[seat.Holder.Person]).Append(ready).Max();
        bool Pauses(int day) => team.Exists(seat => workforce.IsAway(seat.Holder.Person, day));
        while (Pauses(start))
        {
            start++;
        }

        var end = start;
        for (var left = LengthOf(task, team.Sum(seat => seat.Holder.Speed)); left > 0; end++)
        {
            left -= Pauses(end) ? 0 : 1;
        }

        team.ForEach(seat => freeFrom[seat.Holder.Person] = end);
        return new ScheduledTask(task.Id, start, end)
        {
            Team = [.. team.Select(seat => new TeamMember(workforce.People[seat.Holder.Person].Id, seat.Role))],
        };
    }

    private List<(Holder Holder, string? Role)> Staff(ProjectTask task, int ready)
    {
        List<(Holder Holder, string? Role)> team = [];
        var work = (double)(task.Work?.Amount ?? 0);
        var seats = roles[task.Id]
            .SelectMany(role => Enumerable.Repeat((Need: role.Skills[0], Role: (string?)role.Name), role.People!.Value))
            .Concat(task.Skills.SelectMany(need => Enumerable.Repeat((Need: need, Role: (string?)null), task.People ?? 1)));
        foreach (var (need, role) in seats)
        {
            var first = workforce.Meeting(need)
                .Where(holder => !team.Exists(seat => seat.Holder.Person == holder.Person))
                .MinBy(holder => Math.Max(ready, freeFrom[holder.Person]) + (work / (double)holder.Speed));
            team.Add((first, role));
        }

        if (task.MaxPeople is { } most)
        {
            var leader = team[0].Holder.Person;
            var idle = workforce.Meeting(task.Skills[0])
                .Where(holder => holder.Person != leader && freeFrom[holder.Person] <= Math.Max(ready, freeFrom[leader]));
            team.AddRange(idle.Take(most - 1).Select(holder => (holder, (string?)null)));
        }

        return team;
    }
}
