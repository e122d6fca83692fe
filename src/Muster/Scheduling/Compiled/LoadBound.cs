using System.Collections;
using Muster.Solving;

namespace Muster.Scheduling.Compiled;

/// <summary>A lower bound on the makespan: the least load on a resource or a pool of people, over its capacity.</summary>
/// <param name="instance">The problem.</param>
/// <param name="shortest">The shortest length of each mode of each job.</param>
internal sealed class LoadBound(Instance instance, ImmutableArray<ImmutableArray<int>> shortest)
{
    // Comparing every pool of people with every other is quadratic.
    private const int MostPools = 400;

    private IEnumerable<(int Position, Job Job)> Leaves => instance.Jobs.Index().Where(job => !job.Item.IsPhase);

    public long Steps() => Enumerable.Range(0, instance.Renewables.Length).Select(OfResource).Append(OfPeople()).Max();

    private static Int128 LeastHeld(Mode mode, int length, int resource)
    {
        long HeldBy(Candidate member) => member.Holds.IsEmpty ? 0 : member.Holds[resource];
        var held = mode.Holds[resource] + mode.Crews.Sum(crew => ModeRange.SumOfLeast(crew, crew.Min, HeldBy));
        return mode.Elapsed > 0 ? 0 : (Int128)held * length;
    }

    private static long LeastLoad(Mode mode, int length) =>
        mode.Elapsed > 0 ? 0 : ModeRange.Least(mode, length, default, member => new Charge(0, member.Load));

    private static long LeastLoadOf(Crew crew, int length) =>
        ModeRange.SumOfLeast(crew, crew.Min, member => member.Load) * length;

    /// <summary>The load of the pools that have nobody beside these people.</summary>
    private static long LoadWithin(BitArray people, List<Pool> pools) =>
        pools.Where(pool => !new BitArray(people).Not().And(pool.People).HasAnySet()).Sum(pool => pool.Load);

    private long OfResource(int resource)
    {
        var capacity = instance.Renewables[resource];
        if (capacity <= 0)
        {
            return 0;
        }

        var load = Int128.Zero;
        foreach (var (position, job) in Leaves)
        {
            load += job.Modes.Zip(shortest[position], (mode, length) => LeastHeld(mode, length, resource)).Min();
        }

        return (long)Int128.Min((load + capacity - 1) / capacity, int.MaxValue);
    }

    /// <summary>Tries everyone together, and each pool that a seat draws on with the work that only it can do.</summary>
    private long OfPeople()
    {
        var loads = new Dictionary<ImmutableArray<Candidate>, long>();
        long total = 0;
        foreach (var (position, job) in Leaves)
        {
            var least = job.Modes.Zip(shortest[position], LeastLoad).Min();
            total += least;
            var crews = job.Modes is [{ Elapsed: 0 } only] ? only.Crews : [];
            foreach (var crew in crews)
            {
                var own = crews.Length == 1 ? least : LeastLoadOf(crew, shortest[position][0]);
                loads[crew.Candidates] = loads.GetValueOrDefault(crew.Candidates) + own;
            }
        }

        var pools = loads.Select(pool => new Pool(PeopleIn(pool.Key), pool.Key.Length, pool.Value)).ToList();
        var busiest = pools.OrderByDescending(pool => (double)pool.Load / pool.Size).Take(MostPools);
        var forEveryone = StepsFor(total, new BitArray(instance.Workers.Length, true));
        return busiest.Select(pool => StepsFor(LoadWithin(pool.People, pools), pool.People)).Append(forEveryone).Max();
    }

    private BitArray PeopleIn(ImmutableArray<Candidate> candidates)
    {
        var people = new BitArray(instance.Workers.Length);
        foreach (var candidate in candidates)
        {
            people[candidate.Person] = true;
        }

        return people;
    }

    private long StepsFor(long load, BitArray people)
    {
        var capacity = instance.Workers.Where((_, person) => people[person]).Sum(worker => (long)worker.Capacity);
        return capacity > 0 ? Numbers.CeilingDivide(load, capacity) : 0;
    }

    private sealed record Pool(BitArray People, int Size, long Load);
}
