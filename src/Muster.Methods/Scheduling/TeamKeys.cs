using Muster.Scheduling.Building;
using Muster.Scheduling.Compiled;

namespace Muster.Methods.Scheduling;

/// <summary>Turns keys between 0 and 1 into a job's mode and team. Any keys give a team that fills the seats.</summary>
internal sealed class TeamKeys(Choices choices)
{
    private readonly SeatMatcher matcher = new(choices.Instance.Workers.Length);
    private readonly Seat[] team = new Seat[choices.Instance.Workers.Length];

    /// <summary>One key for the mode if there are several, one for each crew of open size, and one for each seat.</summary>
    public int CountFor(int job) => (choices.Ways[job].Length > 1 ? 1 : 0) + choices.Ways[job].Max(CountFor);

    public void Decode(int job, ReadOnlySpan<double> keys, Draft draft)
    {
        var ways = choices.Ways[job];
        var way = ways.Length > 1 ? ways[Pick(keys[0], ways.Length)] : ways[0];
        draft.Set(job, way, way.HasTeamChoice ? TeamOf(way, keys[(ways.Length > 1 ? 1 : 0)..]) : way.FirstTeam);
    }

    internal static int Pick(double key, int count) => Math.Min((int)(key * count), count - 1);

    private static int CountFor(Way way) =>
        way.HasTeamChoice ? way.Mode.Crews.Sum(crew => crew.Max + (crew.Min < crew.Max ? 1 : 0)) : 0;

    private ReadOnlySpan<Seat> TeamOf(Way way, ReadOnlySpan<double> keys)
    {
        var (count, isShort) = (0, false);
        for (var position = 0; position < way.Mode.Crews.Length; position++)
        {
            var crew = way.Mode.Crews[position];
            var size = crew.Min < crew.Max ? crew.Min + Pick(keys[crew.Max], crew.Max - crew.Min + 1) : crew.Min;
            var before = count;
            foreach (var key in keys[..size])
            {
                if (FreeCandidate(crew, key, count) is { } member)
                {
                    team[count++] = new Seat(position, member);
                }
            }

            isShort |= count - before < crew.Min;
            keys = keys[(crew.Max + (crew.Min < crew.Max ? 1 : 0))..];
        }

        var isValid = !isShort && (count > 0 || way.Mode.Duration >= 0) && SeatsAll(way.Mode.Required, count);
        return isValid ? team.AsSpan(0, count) : Repaired(way, count);
    }

    /// <summary>The candidate whom the key points at, or the next one who has no seat yet.</summary>
    private Candidate? FreeCandidate(Crew crew, double key, int seated)
    {
        var candidates = crew.Candidates;
        for (var skipped = 0; skipped < candidates.Length; skipped++)
        {
            var candidate = candidates[(Pick(key, candidates.Length) + skipped) % candidates.Length];
            if (!IsSeated(candidate.Person, seated))
            {
                return candidate;
            }
        }

        return null;
    }

    private bool SeatsAll(ImmutableArray<int> people, int seated)
    {
        foreach (var person in people)
        {
            if (!IsSeated(person, seated))
            {
                return false;
            }
        }

        return true;
    }

    private bool IsSeated(int person, int seated)
    {
        foreach (var seat in team.AsSpan(0, seated))
        {
            if (seat.Member.Person == person)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A valid team that keeps as many as it can of those whom the keys picked.</summary>
    private ReadOnlySpan<Seat> Repaired(Way way, int seated)
    {
        var isPicked = way.Applicants.ToLookup(applicant => IsSeated(applicant.Member.Person, seated));
        if (!matcher.TryStaff(way.Mode, [.. isPicked[true], .. isPicked[false]]))
        {
            return way.FirstTeam;
        }

        matcher.AddOptional(way.Mode, [.. isPicked[true]], share: 1);
        return matcher.Team(way.Mode);
    }
}
