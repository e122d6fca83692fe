using Muster.Scheduling.Compiled;
using Muster.Scheduling.Exact.Sat;
using Muster.Scheduling.Time;

namespace Muster.Scheduling.Exact;

/// <summary>Proves the incumbent best, or betters it, one rank after another with CP-SAT.</summary>
internal sealed class ExactSolver(Incumbent incumbent)
{
    private const double FirstSlice = 0.5;

    private readonly Instance instance = incumbent.Instance;
    private readonly Horizons horizons = new(incumbent.Instance);

    // The work for the next try without time on each rank; 0 once time has turned out to matter.
    private readonly double[] slices = [.. incumbent.Goal.Ranks.Select(rank => rank.Terms.All(term => term.Measure.DependsOnTime()) ? 0 : FirstSlice)];
    private ImmutableArray<ImmutableArray<TimeOff>> clashes = [];
    private long guess;
    private bool isBeyondReach;

    /// <summary>Whether the model is small enough to be built and be of use within seconds.</summary>
    public static bool Suits(Instance instance) =>
        ModelSize.Of(instance, 0) <= ModelSize.Largest &&
        (!instance.Timeline.HasDates || ModelSize.Of(instance, new QuickBounds(instance)[Measure.Makespan] * 3 / 2) <= ModelSize.Largest);

    /// <summary>Goes on from what the incumbent knows until nothing is left to find out, or the budget or the model gives out.</summary>
    public void Run(ExactBudget budget, CancellationToken cancellation)
    {
        using var session = new ExactSession(incumbent, budget, cancellation);
        while (!incumbent.IsSettled && !isBeyondReach && !session.IsOver)
        {
            var challenge = Challenge.Of(incumbent);
            if (challenge.Rank < slices.Length)
            {
                Advance(session, challenge);
            }
        }
    }

    private void Advance(ExactSession session, Challenge challenge)
    {
        var scope = ScopeOf(challenge);
        if (scope.Reach == Reach.Open && ModelSize.Of(instance, scope.Horizon) > 4 * ModelSize.Largest)
        {
            isBeyondReach = true;
        }
        else if (challenge.Best is not null && slices[challenge.Rank] > 0)
        {
            ChooseTeamsFirst(session, challenge, scope);
        }
        else
        {
            SolveWhole(session, challenge, scope);
        }
    }

    private Scope ScopeOf(Challenge challenge)
    {
        var known = challenge.Best?.Measures[(int)Measure.Makespan] ?? incumbent.Quick[Measure.Makespan] * 3 / 2;
        guess = Math.Max(guess, known + known / 8 + 1);
        var (reach, horizon) = horizons.For(new TimeWindows(instance, incumbent.Quick, challenge.Limits), guess);
        return new Scope(incumbent.Goal.Ranks[challenge.Rank], challenge.Limits, reach, horizon) { Clashes = clashes };
    }

    /// <summary>The best modes and teams regardless of time give a bound, and are the answer if times can be found for them.</summary>
    private void ChooseTeamsFirst(ExactSession session, Challenge challenge, Scope scope)
    {
        var slice = slices[challenge.Rank];
        var teams = session.Solve(new Attempt(instance, scope with { Reach = Reach.Timeless }, challenge) { Bounds = true, Work = slice });
        if (teams.Last is { } chosen)
        {
            var narrowed = instance with { Jobs = [.. instance.Jobs.Zip(chosen.Jobs, FixedTeams.Of)] };
            var horizon = scope.Reach == Reach.Open ? (int)Math.Min(4L * scope.Horizon, instance.Timeline.Horizon) : scope.Horizon;
            var timed = scope with { Reach = Reach.Closed, Horizon = horizon, IsLocal = true };
            session.Solve(new Attempt(narrowed, timed, challenge) { Original = chosen, Work = slice });
        }

        var timeMatters = teams.Last is not null && incumbent.Best!.Values[challenge.Rank] > teams.Value;
        slices[challenge.Rank] = timeMatters || teams.End == SatEnd.Refused ? 0 : teams.IsOvertaken ? slice : 4 * slice;
    }

    private void SolveWhole(ExactSession session, Challenge challenge, Scope scope)
    {
        // The first plan narrows every window, so the model is built afresh once there is one.
        var attempt = new Attempt(instance, scope, challenge) { Bounds = true, WantsAnyPlan = challenge.Best is null };
        var outcome = session.Solve(attempt);
        isBeyondReach = outcome.End == SatEnd.Refused;
        if (outcome.Overrun is not { } overrun || LearnClash(overrun, scope.Horizon))
        {
            return;
        }

        // Something better may lie past the horizon. Look for it before the horizon first, and then look further.
        var within = session.Solve(attempt with { Scope = scope with { Reach = Reach.Closed }, Bounds = false });
        if (within.End == SatEnd.Exhausted && (challenge.Best is not null || within.Last is null))
        {
            guess = 2L * scope.Horizon;
        }
    }

    /// <summary>Notes a team that was put off past the horizon although it never works together again.</summary>
    private bool LearnClash(Plan plan, int horizon)
    {
        var known = clashes.Length;
        foreach (var (job, placement) in instance.Jobs.Zip(plan.Jobs).Where(job => job.Second.End > horizon && !job.First.IsPhase))
        {
            var calendars = placement.Team.Select(seat => instance.Workers[seat.Member.Person].TimeOff)
                .Append(job.Calendar).OfType<TimeOff>().Distinct().ToImmutableArray();
            calendars = calendars.IsEmpty ? [instance.Timeline.Company] : calendars;
            var together = calendars.Aggregate(TimeOff.None, (all, next) => all.Union(next));
            if (together.NextWorking(horizon) >= instance.Timeline.Horizon && !clashes.Any(clash => clash.SequenceEqual(calendars)))
            {
                clashes = clashes.Add(calendars);
            }
        }

        return clashes.Length > known;
    }
}
