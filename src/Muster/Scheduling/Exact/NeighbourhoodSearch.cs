using Muster.Scheduling.Compiled;
using Muster.Scheduling.Exact.Neighbourhoods;
using Muster.Scheduling.Exact.Sat;

namespace Muster.Scheduling.Exact;

/// <summary>
/// Betters the incumbent by freeing some jobs, keeping only the order of the rest, and solving that part with CP-SAT
/// (Godard, Laborie and Nuijten 2005).
/// </summary>
internal sealed class NeighbourhoodSearch(Incumbent incumbent, int seed)
{
    // Each choice is passed along all the jobs that may move, so a step's work must grow with them.
    private const double WorkPerJob = 2.5e-4;
    private const int FewestJobs = 20;

    private readonly double work = WorkPerJob * Math.Clamp(incumbent.Instance.Jobs.Length, FewestJobs, Part.MostMoving);
    private readonly Random random = new(seed);
    private readonly List<Neighbourhood> kinds = [.. Neighbourhood.For(incumbent.Instance)];
    private ScoredPlan? origin;
    private Plan? current;

    /// <summary>Solves one part on one thread, and says whether the incumbent got better. It never raises a bound.</summary>
    public bool Step(CancellationToken cancellation)
    {
        var proved = incumbent.ProvedRanks;
        if (incumbent.Best is not { } best || proved == best.Values.Length)
        {
            return false;
        }

        // On the first open rank it wanders among equally good plans; later ranks need the best plan itself.
        (origin, current) = (best, ReferenceEquals(best, origin) ? current! : best.Plan);
        var rank = random.Next(3) > 0 ? proved : random.Next(proved, best.Values.Length);
        var kind = kinds[random.Next(kinds.Count)];
        var part = new Part(incumbent.Instance, rank == proved ? current : best.Plan, kind, random);
        var challenge = Challenge.At(incumbent, rank, best, orEqual: true);
        using var session = new ExactSession(incumbent, new ExactBudget(1, random.Next()) { Work = work }, cancellation);
        var outcome = session.Solve(part.Attempt(challenge));
        kind.Adapt(finished: outcome.End == SatEnd.Exhausted);
        current = rank == proved ? outcome.Last ?? current : current;
        return outcome.HasImproved;
    }
}
