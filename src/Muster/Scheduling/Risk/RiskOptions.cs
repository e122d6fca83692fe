namespace Muster.Scheduling.Risk;

/// <summary>How a schedule's risk is simulated.</summary>
public sealed record RiskOptions
{
    /// <summary>The most runs that may be asked for.</summary>
    internal const int MostRuns = 1_000_000;

    /// <summary>How many times the schedule is played out.</summary>
    public int Runs
    {
        get;
        init => field = Within(value, 1, MostRuns, nameof(Runs));
    } = 10_000;

    /// <summary>
    /// The share, from 0 to 1, by which a task may be shorter or longer where it states no optimistic or pessimistic length.
    /// </summary>
    public decimal Spread
    {
        get;
        init => field = Within(value, 0, 1, nameof(Spread));
    }

    /// <summary>Seeds the random lengths. The same seed gives the same result on any number of threads.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>How many threads may work at once; by default one for each core.</summary>
    public int Threads
    {
        get;
        init => field = Within(value, 1, int.MaxValue, nameof(Threads));
    } = Environment.ProcessorCount;

    private static T Within<T>(T value, T least, T most, string name)
        where T : IComparable<T>
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value, least, name);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value, most, name);
        return value;
    }
}
