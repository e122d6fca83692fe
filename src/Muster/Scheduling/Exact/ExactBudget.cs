namespace Muster.Scheduling.Exact;

/// <summary>What the exact solver may use. With no limit it runs until it is cancelled or nothing is left to find out.</summary>
internal sealed record ExactBudget(int Threads, int Seed)
{
    public TimeSpan? Time { get; init; }

    /// <summary>CP-SAT's deterministic time, roughly seconds. With it one thread works, and the run repeats exactly.</summary>
    public double? Work { get; init; }
}
