using System.Diagnostics;

namespace Muster.Solving;

/// <summary>The time, or else the repeatable work, that a step of a solve may take.</summary>
internal sealed record Allowance(SolveOptions Options, CancellationToken Cancellation)
{
    /// <summary>The work allowed; null when the clock decides.</summary>
    public double? Evaluations { get; private init; } = Options.Evaluations;

    /// <summary>Hears the variables of each better plan of a programme.</summary>
    public Action<decimal[]>? Found { get; init; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(Started);

    /// <summary>Infinite when work decides.</summary>
    public double SecondsLeft => Evaluations is null ? Math.Max(0, Seconds - Elapsed.TotalSeconds) : double.PositiveInfinity;

    public bool IsSpent => Cancellation.IsCancellationRequested || SecondsLeft == 0;

    private long Started { get; init; } = Stopwatch.GetTimestamp();

    private double Seconds { get; init; } = Options.TimeLimit.TotalSeconds;

    /// <summary>A share of what is left, from now.</summary>
    public Allowance Part(double share, double mostSeconds = double.PositiveInfinity) => this with
    {
        Started = Stopwatch.GetTimestamp(),
        Seconds = Math.Min(SecondsLeft * share, mostSeconds),
        Evaluations = Evaluations * share,
    };
}
