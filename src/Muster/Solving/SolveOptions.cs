namespace Muster.Solving;

/// <summary>What to optimise and when to stop, for any kind of problem.</summary>
public record SolveOptions
{
    /// <summary>What to optimise; null takes the problem's own objective, or the default for its kind.</summary>
    public Objective? Objective { get; init; }

    /// <summary>The longest that solving may take. It ends sooner on a proof.</summary>
    public TimeSpan TimeLimit
    {
        get;
        init => field = Positive(value, TimeSpan.Zero, nameof(TimeLimit));
    } = TimeSpan.FromSeconds(10);

    /// <summary>
    /// Stops after this much work and ignores <see cref="TimeLimit"/>, so that the same problem, seed and threads give
    /// the same plan.
    /// </summary>
    public long? Evaluations
    {
        get;
        init => field = value is { } count ? Positive(count, 0, nameof(Evaluations)) : null;
    }

    /// <summary>How many threads may work at once; by default one for each core.</summary>
    public int Threads
    {
        get;
        init => field = Positive(value, 0, nameof(Threads));
    } = Environment.ProcessorCount;

    /// <summary>Seeds every random choice.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Hears of better plans and bounds, on any thread.</summary>
    public IProgress<SolveProgress>? Progress { get; init; }

    private static T Positive<T>(T value, T zero, string name)
        where T : IComparable<T>
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(value, zero, name);
        return value;
    }
}
