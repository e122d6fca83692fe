using System.Diagnostics;

namespace Muster.Solving;

/// <summary>The time, or else the repeatable work, that a step of a solve may take.</summary>
internal sealed class Allowance
{
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly double seconds;

    public Allowance(SolveOptions options, CancellationToken cancellation)
        : this(options, options.TimeLimit.TotalSeconds, options.Evaluations, cancellation)
    {
    }

    private Allowance(SolveOptions options, double seconds, double? evaluations, CancellationToken cancellation)
    {
        Options = options;
        Evaluations = evaluations;
        Cancellation = cancellation;
        this.seconds = evaluations is null ? seconds : double.PositiveInfinity;
    }

    public SolveOptions Options { get; }

    /// <summary>The work allowed; null when the clock decides.</summary>
    public double? Evaluations { get; }

    public CancellationToken Cancellation { get; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    /// <summary>Infinite when work decides.</summary>
    public double SecondsLeft => Math.Max(0, seconds - Elapsed.TotalSeconds);

    public bool IsSpent => Cancellation.IsCancellationRequested || SecondsLeft == 0;

    /// <summary>A share of what is left, from now.</summary>
    public Allowance Part(double share, double mostSeconds = double.PositiveInfinity) =>
        new(Options, Math.Min(SecondsLeft * share, mostSeconds), Evaluations * share, Cancellation);
}
