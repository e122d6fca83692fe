using Muster.Solving;

namespace Muster.Methods.Comparing;

/// <summary>Which methods to compare, and how often to run each.</summary>
/// <param name="Methods">The names of the methods.</param>
public sealed record ComparisonOptions(ImmutableArray<string> Methods)
{
    /// <summary>How many seeds each method runs with, counting up from the seed of the solve options.</summary>
    public int Runs
    {
        get;
        init => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(Runs), value, "It must be above 0.");
    } = 30;

    /// <summary>Hears, on any thread, how many runs have ended.</summary>
    public IProgress<int>? Progress { get; init; }
}

/// <summary>A finished run, with the result that its trial sums up.</summary>
internal sealed record Entry(string Method, SolveResult Result, Trial Trial);
