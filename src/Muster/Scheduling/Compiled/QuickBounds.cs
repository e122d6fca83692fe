using System.Collections;
using Muster.Solving;

namespace Muster.Scheduling.Compiled;

/// <summary>Lower bounds from the critical path and the load, quick enough for any size of problem.</summary>
internal sealed class QuickBounds
{
    // Comparing every pool of people with every other is quadratic.
    private const int MostPools = 400;

    private readonly Instance instance;
    private readonly long?[] bounds = new long?[Measures.Count];

    public QuickBounds(Instance instance)
    {
        this.instance = instance;
        Shortest = [.. instance.Jobs.Select(job => job.Modes.Select(ModeRange.Shortest).ToImmutableArray())];
        (EarliestStarts, EarliestEnds) = EarliestTimes();
    }

    /// <summary>The shortest length of each mode of each job.</summary>
    public ImmutableArray<ImmutableArray<int>> Shortest { get; }

    /// <summary>No job starts sooner, by its links and release alone.</summary>
    public ImmutableArray<int> EarliestStarts { get; }

    public ImmutableArray<int> EarliestEnds { get; }

    /// <summary>The least number of seats that a plan fills.</summary>
    public long Seats => SumOverJobs((mode, _) => mode.Crews.Sum(crew => (long)crew.Min));

    /// <summary>No plan has less of the measure.</summary>
    public long this[Measure measure] => bounds[(int)measure] ??= Bound(measure);

    /// <summary>The sum over the jobs of the least that any of its modes gives, which are passed with their shortest length.</summary>
    public long SumOverJobs(Func<Mode, int, long> least) =>
        instance.Jobs.Select((job, position) => job.IsPhase ? 0 : job.Modes.Zip(Shortest[position], least).Min()).Sum();

    private long Bound(Measure measure)
    {
        var people = Math.Max(1, instance.Workers.Length);
        return measure switch
        {
            Measure.Makespan => Math.Max(EarliestEnds.DefaultIfEmpty().Max(), Math.Max(ResourceLoad(), PeopleLoad())),
            Measure.Cost => SumOverJobs((mode, shortest) => ModeRange.Least(mode, shortest, mode.Cost, member => member.Cost)),
            Measure.Consumption => SumOverJobs((mode, shortest) => ModeRange.Least(mode, shortest, Total(mode.Consumes), member => Total(member.Consumes))),
            Measure.Lateness => Tally.Past(instance.DueDates, EarliestEnds.AsSpan()),
            Measure.ProjectTime => Tally.Past(instance.ProjectTimes, EarliestEnds.AsSpan()),
            Measure.Overrun => Tally.Past(instance.SoftDeadlines, EarliestEnds.AsSpan()),
            Measure.BusyTotal => SumOverJobs((mode, shortest) => ModeRange.Least(mode, shortest, default, member => member.Busy)),
            Measure.BusyMax => Numbers.CeilingDivide(this[Measure.BusyTotal], people),
            Measure.BonusMin => SumOverJobs((mode, _) => OverSeats(mode, member => -member.Bonus)) / people,
            Measure.Preference => SumOverJobs((mode, _) => OverSeats(mode, member => Math.Min(0, -member.Preference))),
            _ => 0,
        };
    }

    /// <summary>The sum of the lowest values with every seat filled.</summary>
    public static long OverSeats(Mode mode, Func<Candidate, long> value) => mode.Crews.Sum(crew => ModeRange.SumOfLeast(crew, crew.Max, value));

    private static Charge Total(ImmutableArray<Charge> charges) => charges.Aggregate(default(Charge), (sum, charge) => sum + charge);

    private (ImmutableArray<int> Starts, ImmutableArray<int> Ends) EarliestTimes()
    {
        var starts = new int[instance.Jobs.Length];
        var ends = new int[instance.Jobs.Length];
        foreach (var position in instance.Order)
        {
            var job = instance.Jobs[position];
            var start = job.IsPhase ? job.Children.Min(child => starts[child]) : Math.Max(job.Release, job.Pin ?? 0);
            var end = job.IsPhase ? job.Children.Max(child => ends[child]) : 0;
            foreach (var arc in job.Arcs)
            {
                var earliest = EarliestAfter(arc, arc.FromEnd ? ends[arc.From] : starts[arc.From]);
                (start, end) = arc.ToEnd ? (start, Math.Max(end, earliest)) : (Math.Max(start, earliest), end);
            }

            starts[position] = start;
            ends[position] = job.IsPhase ? end : Math.Max(end, job.Modes.Zip(Shortest[position], (mode, length) => EndOf(mode, start, length)).Min());
        }

        return ([.. starts], [.. ends]);
    }

    private int EarliestAfter(Arc arc, int point)
    {
        var modes = instance.Jobs[arc.From].Modes;
        if (arc.IsPlain || modes.IsEmpty)
        {
            return arc.Earliest(point, -1);
        }

        return arc.Percent < 0
            ? modes.Min(mode => Math.Min(arc.Earliest(point, ModeRange.Longest(mode)), arc.Earliest(point, ModeRange.Shortest(mode))))
            : Shortest[arc.From].Min(length => arc.Earliest(point, length));
    }

    private int EndOf(Mode mode, int start, int length) =>
        mode.Elapsed > 0
            ? instance.Timeline.PointAfter(instance.Timeline.Morning(start), mode.Elapsed)
            : Math.Min(start + length, Time.Timeline.MostSteps + 1);

    private long ResourceLoad()
    {
        long longest = 0;
        foreach (var (resource, capacity) in instance.Renewables.Index().Where(resource => resource.Item > 0))
        {
            long Held(Mode mode) => mode.Holds[resource] +
                mode.Crews.Sum(crew => ModeRange.SumOfLeast(crew, crew.Min, member => member.Holds.IsEmpty ? 0 : member.Holds[resource]));
            var load = instance.Jobs.Index().Where(job => !job.Item.IsPhase).Aggregate(Int128.Zero, (sum, job) =>
                sum + job.Item.Modes.Zip(Shortest[job.Index], (mode, length) => mode.Elapsed > 0 ? 0 : (Int128)Held(mode) * length).Min());
            longest = Math.Max(longest, (long)Int128.Min((load + capacity - 1) / capacity, int.MaxValue));
        }

        return longest;
    }

    /// <summary>The work that only a pool of people can do, over that pool's capacity, for each pool that a seat draws on.</summary>
    private long PeopleLoad()
    {
        var loads = new Dictionary<ImmutableArray<Candidate>, long>();
        long everyone = 0;
        foreach (var (position, job) in instance.Jobs.Index().Where(job => !job.Item.IsPhase))
        {
            long LoadOf(Mode mode, int length) => mode.Elapsed > 0 ? 0 : ModeRange.Least(mode, length, default, member => new Charge(0, member.Load));
            var least = job.Modes.Zip(Shortest[position], LoadOf).Min();
            everyone += least;
            foreach (var crew in job.Modes is [{ Elapsed: 0 } only] ? only.Crews : [])
            {
                var own = job.Modes[0].Crews.Length == 1 ? least : ModeRange.SumOfLeast(crew, crew.Min, member => member.Load) * Shortest[position][0];
                loads[crew.Candidates] = loads.GetValueOrDefault(crew.Candidates) + own;
            }
        }

        var pools = loads.Select(pool => (People: PeopleIn(pool.Key), Load: pool.Value, Size: pool.Key.Length)).ToList();
        var tested = pools.OrderByDescending(pool => (double)pool.Load / pool.Size).Take(MostPools);
        long Within(BitArray people) => pools.Where(pool => !new BitArray(people).Not().And(pool.People).HasAnySet()).Sum(pool => pool.Load);
        return tested.Select(pool => TimeFor(Within(pool.People), pool.People)).Append(TimeFor(everyone, new BitArray(instance.Workers.Length, true))).Max();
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

    private long TimeFor(long load, BitArray people) =>
        instance.Workers.Where((_, person) => people[person]).Sum(worker => (long)worker.Capacity) is > 0 and var capacity
            ? Numbers.CeilingDivide(load, capacity)
            : 0;
}
