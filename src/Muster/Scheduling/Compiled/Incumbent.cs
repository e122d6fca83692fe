namespace Muster.Scheduling.Compiled;

/// <summary>A plan that obeys every rule, with all its measures and its value on each rank of the goal.</summary>
internal sealed record ScoredPlan(Plan Plan, ImmutableArray<long> Measures, ImmutableArray<long> Values);

/// <summary>The best plan and the best bounds so far, which solvers on any thread share.</summary>
internal sealed class Incumbent
{
    private readonly Lock gate = new();
    private readonly long[] bounds;

    public Incumbent(Instance instance, Goal goal, QuickBounds quick)
    {
        (Instance, Goal, Quick) = (instance, goal, quick);
        bounds = [.. goal.Ranks.Select(rank => rank.Terms.Sum(term => term.Weight * quick.Tightest(term.Measure)))];
    }

    /// <summary>Raised after a better plan, a better bound or a proof that no plan exists, on the thread that found it.</summary>
    public event Action? Changed;

    public Instance Instance { get; }

    public Goal Goal { get; }

    public QuickBounds Quick { get; }

    /// <summary>Where a trade-off is wanted, this is offered every valid plan that a solver meets.</summary>
    public Archive? Archive { get; init; }

    public ScoredPlan? Best { get; private set; }

    public bool IsInfeasible { get; private set; }

    /// <summary>How many ranks, from the first on, the best plan is proved best on.</summary>
    public int ProvedRanks { get; private set; }

    public bool IsOptimal => Best is not null && ProvedRanks == bounds.Length;

    /// <summary>Whether nothing is left to find out.</summary>
    public bool IsSettled => IsInfeasible || IsOptimal;

    /// <summary>No plan that is best on all earlier ranks has less on this one.</summary>
    public long Bound(int rank) => Volatile.Read(ref bounds[rank]);

    /// <summary>Keeps a plan that obeys every rule if it is the best so far, and says whether it was.</summary>
    public bool Offer(Plan plan)
    {
        var measures = Tally.Of(Instance, plan);
        Archive?.Add(measures, plan);
        var scored = new ScoredPlan(plan, [.. measures], [.. Goal.ValuesOf(measures)]);
        lock (gate)
        {
            if (Best is not null && scored.Values.AsSpan().SequenceCompareTo(Best.Values.AsSpan()) >= 0)
            {
                return false;
            }

            Best = scored;
            CountProvedRanks();
        }

        Changed?.Invoke();
        return true;
    }

    /// <summary>Records that no plan which is best on all earlier ranks has less than this on the rank.</summary>
    public void RaiseBound(int rank, long bound)
    {
        lock (gate)
        {
            if (bound <= bounds[rank])
            {
                return;
            }

            bounds[rank] = bound;
            CountProvedRanks();
        }

        Changed?.Invoke();
    }

    /// <summary>Records that no plan is better than the best.</summary>
    public void ProveOptimal()
    {
        foreach (var (rank, value) in Best!.Values.Index())
        {
            RaiseBound(rank, value);
        }
    }

    /// <summary>One that knows what this one knows now, and shares nothing with it later.</summary>
    public Incumbent Copy()
    {
        var copy = new Incumbent(Instance, Goal, Quick) { Archive = Archive?.Copy() };
        copy.Merge(this);
        return copy;
    }

    /// <summary>Takes over another's plan and bounds where they are better.</summary>
    public void Merge(Incumbent other)
    {
        if (other.Best is { } best)
        {
            Offer(best.Plan);
        }

        for (var rank = 0; rank < bounds.Length; rank++)
        {
            RaiseBound(rank, other.Bound(rank));
        }

        foreach (var point in other.Archive?.Points ?? [])
        {
            Archive?.Add(point);
        }

        if (other.IsInfeasible)
        {
            ProveInfeasible();
        }
    }

    public void ProveInfeasible()
    {
        IsInfeasible = true;
        Changed?.Invoke();
    }

    private void CountProvedRanks() =>
        ProvedRanks = Best is { } best ? bounds.TakeWhile((bound, rank) => bound >= best.Values[rank]).Count() : 0;
}
