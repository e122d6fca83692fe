using Muster.Scheduling.Compiled;

namespace Muster.Scheduling.Exact.Neighbourhoods;

/// <summary>
/// Turns the starts of a plan into an order: each job follows those from which it takes over a person or resource.
/// </summary>
internal sealed class PartialOrder(Instance instance, Plan plan)
{
    private readonly HashSet<(int First, int Second)> pairs = [];

    public ImmutableArray<(int First, int Second)> Pairs => [.. pairs];

    /// <summary>Orders jobs, given by their starts, on each renewable resource.</summary>
    public void AddRenewables(IReadOnlyList<int> jobs)
    {
        foreach (var (resource, capacity) in instance.Renewables.Index())
        {
            long Held(int job) => instance.Jobs[job].Modes[plan.Jobs[job].Mode].Holds[resource] +
                plan.Jobs[job].Team.Sum(seat => seat.Member.Holds.IsEmpty ? 0 : seat.Member.Holds[resource]);
            Chain(capacity, jobs.Select(job => (job, Held(job))));
        }
    }

    /// <summary>Orders jobs, given by their starts, for each person.</summary>
    public void AddPeople(IReadOnlyList<int> jobs)
    {
        var work = from job in jobs
                   from seat in plan.Jobs[job].Team
                   group (job, (long)seat.Member.Load) by seat.Member.Person;
        foreach (var own in work)
        {
            Chain(instance.Workers[own.Key].Capacity, own);
        }
    }

    private void Chain(long capacity, IEnumerable<(int Job, long Amount)> uses)
    {
        var unused = capacity;
        var held = new Dictionary<int, long>();
        foreach (var (job, amount) in uses.Where(use => use.Amount > 0 && plan.Jobs[use.Job].End > plan.Jobs[use.Job].Start))
        {
            var needed = amount - Math.Min(amount, unused);
            unused -= amount - needed;
            var givers = held.Keys.Where(giver => plan.Jobs[giver].End <= plan.Jobs[job].Start)
                .OrderBy(giver => (!pairs.Contains((giver, job)), -plan.Jobs[giver].End)).ToList();
            foreach (var giver in givers.TakeWhile(_ => needed > 0))
            {
                var taken = Math.Min(needed, held[giver]);
                needed -= taken;
                pairs.Add((giver, job));
                if ((held[giver] -= taken) == 0)
                {
                    held.Remove(giver);
                }
            }

            held[job] = amount;
        }
    }
}
