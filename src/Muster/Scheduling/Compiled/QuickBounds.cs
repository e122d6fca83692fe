using Muster.Solving;

namespace Muster.Scheduling.Compiled;

/// <summary>Lower bounds from the critical path and the load, quick enough for any size of problem.</summary>
internal sealed class QuickBounds
{
    private readonly Instance instance;
    private readonly LoadBound loads;
    private readonly long?[] bounds = new long?[Measures.Count];
    private long? tightMakespan;

    public QuickBounds(Instance instance)
    {
        this.instance = instance;
        Shortest = [.. instance.Jobs.Select(job => job.Modes.Select(ModeRange.Shortest).ToImmutableArray())];
        (EarliestStarts, EarliestEnds) = EarliestTimes();
        loads = new LoadBound(instance, Shortest);
    }

    /// <summary>The shortest length of each mode of each job.</summary>
    public ImmutableArray<ImmutableArray<int>> Shortest { get; }

    /// <summary>No job starts sooner, by its links and release alone.</summary>
    public ImmutableArray<int> EarliestStarts { get; }

    public ImmutableArray<int> EarliestEnds { get; }

    /// <summary>The least number of seats that a plan fills.</summary>
    public long Seats => SumOverJobs((mode, _) => mode.Crews.Sum(crew => (long)crew.Min));

    /// <summary>No plan has less of the measure. Weighted objectives take their scales from these values.</summary>
    public long this[Measure measure] => bounds[(int)measure] ??= Bound(measure);

    /// <summary>Like the indexer, but for the makespan it also counts when people are away and when work can start.</summary>
    public long Tightest(Measure measure) => measure == Measure.Makespan
        ? tightMakespan ??= Math.Max(this[measure], new AvailabilityBound(instance, loads).Steps(EarliestStarts))
        : this[measure];

    /// <summary>The sum over the jobs of the least that any mode gives; each is passed with its shortest length.</summary>
    public long SumOverJobs(Func<Mode, int, long> least) =>
        instance.Jobs.Select((job, position) => job.IsPhase ? 0 : job.Modes.Zip(Shortest[position], least).Min()).Sum();

    /// <summary>The most that the members of all teams can add up to, with every seat filled.</summary>
    public long MostOverSeats(Func<Candidate, long> value) =>
        -SumOverJobs((mode, _) => mode.Crews.Sum(crew => ModeRange.SumOfLeast(crew, crew.Max, member => -value(member))));

    private static Charge Total(ImmutableArray<Charge> charges) =>
        charges.Aggregate(default(Charge), (sum, charge) => sum + charge);

    private long Bound(Measure measure)
    {
        var people = Math.Max(1, instance.Workers.Length);
        return measure switch
        {
            Measure.Makespan => Math.Max(EarliestEnds.DefaultIfEmpty().Max(), loads.Steps()),
            Measure.Cost => LeastCharged(mode => mode.Cost, member => member.Cost),
            Measure.Consumption => LeastCharged(mode => Total(mode.Consumes), member => Total(member.Consumes)),
            Measure.Lateness => Tally.Past(instance.DueDates, EarliestEnds.AsSpan()),
            Measure.ProjectTime => Tally.Past(instance.ProjectTimes, EarliestEnds.AsSpan()),
            Measure.Overrun => Tally.Past(instance.SoftDeadlines, EarliestEnds.AsSpan()),
            Measure.BusyTotal => LeastCharged(_ => default, member => member.Busy),
            Measure.BusyMax => Numbers.CeilingDivide(this[Measure.BusyTotal], people),
            Measure.BonusMin => -MostOverSeats(member => member.Bonus) / people,
            Measure.Preference => -MostOverSeats(member => Math.Max(0, member.Preference)),
            _ => 0,
        };
    }

    private long LeastCharged(Func<Mode, Charge> own, Func<Candidate, Charge> ofMember) =>
        SumOverJobs((mode, shortest) => ModeRange.Least(mode, shortest, own(mode), ofMember));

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
            ends[position] = job.IsPhase ? end : Math.Max(end, EarliestEnd(position, start));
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

        int After(int length) => arc.Earliest(point, length);
        return arc.Percent < 0
            ? modes.Min(mode => Math.Min(After(ModeRange.Longest(mode)), After(ModeRange.Shortest(mode))))
            : Shortest[arc.From].Min(After);
    }

    private int EarliestEnd(int job, int start) =>
        instance.Jobs[job].Modes.Zip(Shortest[job], (mode, length) => EndOf(mode, start, length)).Min();

    private int EndOf(Mode mode, int start, int length) =>
        mode.Elapsed > 0
            ? instance.Timeline.PointAfter(instance.Timeline.Morning(start), mode.Elapsed)
            : Math.Min(start + length, Time.Timeline.MostSteps + 1);
}
