using System.Runtime.CompilerServices;
using Muster.Scheduling.Building;
using Muster.Scheduling.Compiled;

namespace Muster.Scheduling.Search;

/// <summary>Small random changes to a draft's modes and teams, which can be undone. Teams stay qualified and complete.</summary>
internal sealed class TeamMoves
{
    private const int MostJobs = 3;

    // Half of all trades are with a job within so many places in the order, which runs at about the same time.
    private const int Nearby = 12;

    // The chances of a trade, of another mode where the team could change instead, and of a whole new team.
    private const double TradeShare = 0.55;
    private const double ModeShare = 0.3;
    private const double NewTeamShare = 0.1;

    private readonly Choices choices;
    private readonly Dice dice;
    private readonly SeatMatcher matcher;
    private readonly Applicant[] shuffled;
    private readonly Seat[] team;
    private readonly (int Job, Way Way, int Size)[] changed = new (int, Way, int)[MostJobs];
    private readonly Seat[][] oldTeams;
    private int changes;

    public TeamMoves(Choices choices, Dice dice)
    {
        (this.choices, this.dice) = (choices, dice);
        var people = choices.Instance.Workers.Length;
        matcher = new SeatMatcher(people);
        shuffled = new Applicant[people];
        team = new Seat[people];
        oldTeams = [.. changed.Select(_ => new Seat[people])];
    }

    public ICounter? Counter { get; init; }

    /// <summary>How many changes the last move made.</summary>
    public int Changes => changes;

    public int JobChanged(int change) => changed[change].Job;

    /// <summary>Changes one to three jobs; false if the move that it drew does not apply.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRandom(Draft draft)
    {
        changes = 0;
        var position = dice.Below(draft.Order.Length);
        var job = choices.IsOpen[draft.Order[position]] ? draft.Order[position] : choices.Open[dice.Below(choices.Open.Length)];
        if (draft.Ways[job].HasTeamChoice && dice.Chance(TradeShare))
        {
            var other = dice.Chance(0.5) ? dice.Below(draft.Order.Length) : position + dice.Below(2 * Nearby + 1) - Nearby;
            return TryTrade(draft, job, draft.Order[Math.Clamp(other, 0, draft.Order.Length - 1)]);
        }

        var moved = TryChange(draft, job);
        while (moved && changes < MostJobs && dice.Chance(choices.HasModes ? 0.5 : 0.15))
        {
            TryChange(draft, choices.Open[dice.Below(choices.Open.Length)]);
        }

        return moved;
    }

    /// <summary>Changes one job's mode, the size of one of its crews, or one of its members.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryOne(Draft draft, int job)
    {
        changes = 0;
        return TryChange(draft, job);
    }

    /// <summary>Looks for a mode and team that keep within the job's own limits, if its present ones do not.</summary>
    public void MendLimits(Draft draft, int job)
    {
        const int MostTries = 100;
        var excess = draft.OverLimits(job);
        for (var tries = 0; excess > 0 && tries < MostTries; tries++)
        {
            var now = TryOne(draft, job) ? draft.OverLimits(job) : double.PositiveInfinity;
            if (now <= excess)
            {
                excess = now;
            }
            else
            {
                Undo(draft);
            }
        }
    }

    /// <summary>Gives a job a mode and a team that are known to fit.</summary>
    public void Put(Draft draft, int job, Way way, ReadOnlySpan<Seat> members)
    {
        changes = 0;
        Apply(draft, job, way, members);
    }

    public void Forget() => changes = 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo(Draft draft)
    {
        while (changes > 0)
        {
            var (job, way, size) = changed[--changes];
            Set(draft, job, way, oldTeams[changes].AsSpan(0, size));
        }
    }

    /// <summary>Gives a job a random team in the mode, filling about this share of the seats that are optional.</summary>
    public void Restaff(Draft draft, int job, Way way, double fullness)
    {
        changes = 0;
        Apply(draft, job, way, RandomTeam(way, [], fullness));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SeatOf(ReadOnlySpan<Seat> members, int person)
    {
        var seat = members.Length - 1;
        while (seat >= 0 && members[seat].Member.Person != person)
        {
            seat--;
        }

        return seat;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryChange(Draft draft, int job)
    {
        var (way, ways) = (draft.Ways[job], choices.Ways[job]);
        if (ways.Length > 1 && (!way.HasTeamChoice || dice.Chance(ModeShare)))
        {
            var drawn = ways[dice.Below(ways.Length - 1)];
            var other = drawn == way ? ways[^1] : drawn;
            Apply(draft, job, other, other.HasTeamChoice ? RandomTeam(other, draft.Team(job), dice.Uniform()) : other.FirstTeam);
            return true;
        }

        if (!way.HasTeamChoice)
        {
            return false;
        }

        if (way.Mode.Crews.Length > 1 && dice.Chance(NewTeamShare))
        {
            // Roles can interlock so that no single change leads from one team to another.
            Apply(draft, job, way, RandomTeam(way, [], dice.Uniform()));
            return true;
        }

        var crew = dice.Below(way.Mode.Crews.Length);
        var isElastic = way.Mode.Crews[crew].Min < way.Mode.Crews[crew].Max;
        return isElastic && dice.Chance(0.5) ? TryResize(draft, job, crew) : TryReplace(draft, job);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryReplace(Draft draft, int job)
    {
        var way = draft.Ways[job];
        var members = Copy(draft, job);
        if (members.IsEmpty)
        {
            return false;
        }

        var seat = dice.Below(members.Length);
        var (crew, leaver) = members[seat];
        var candidates = way.Mode.Crews[crew].Candidates;
        var joiner = candidates[dice.Below(candidates.Length)];
        if (SeatOf(members, joiner.Person) >= 0 || way.Mode.Required.Contains(leaver.Person))
        {
            return false;
        }

        members[seat] = new Seat(crew, joiner);
        Apply(draft, job, way, members);
        return true;
    }

    private bool TryResize(Draft draft, int job, int crew)
    {
        var (way, size) = (draft.Ways[job], Copy(draft, job).Length);
        var (_, min, max, candidates) = way.Mode.Crews[crew];
        var (filled, leaver) = (0, -1);
        for (var seat = 0; seat < size; seat++)
        {
            leaver = team[seat].Crew == crew && dice.Below(++filled) == 0 ? seat : leaver;
        }

        if (filled == max || (filled > min && dice.Chance(0.5)))
        {
            if (way.Mode.Required.Contains(team[leaver].Member.Person) || (size == 1 && way.Mode.Duration < 0))
            {
                return false;
            }

            team[leaver] = team[--size];
        }
        else
        {
            var joiner = candidates[dice.Below(candidates.Length)];
            if (SeatOf(team.AsSpan(0, size), joiner.Person) >= 0)
            {
                return false;
            }

            team[size++] = new Seat(crew, joiner);
        }

        Apply(draft, job, way, team.AsSpan(0, size));
        return true;
    }

    /// <summary>Lets a member of each of two jobs take the other's seat, which keeps both about as busy as before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryTrade(Draft draft, int job, int other)
    {
        var mine = draft.Team(job);
        var theirs = draft.Team(other);
        if (mine.IsEmpty || theirs.IsEmpty)
        {
            return false;
        }

        var (mySeat, theirSeat) = (dice.Below(mine.Length), dice.Below(theirs.Length));
        var (me, them) = (mine[mySeat], theirs[theirSeat]);
        if (StandIn(draft, job, me, them.Member.Person) is not { } incoming ||
            StandIn(draft, other, them, me.Member.Person) is not { } outgoing)
        {
            return false;
        }

        var members = Copy(draft, job);
        members[mySeat] = me with { Member = incoming };
        Apply(draft, job, draft.Ways[job], members);
        members = Copy(draft, other);
        members[theirSeat] = them with { Member = outgoing };
        Apply(draft, other, draft.Ways[other], members);
        return true;
    }

    /// <summary>The person as a stand-in for a seat of the job; null if they cannot be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Candidate? StandIn(Draft draft, int job, Seat seat, int person) =>
        SeatOf(draft.Team(job), person) >= 0 || draft.Ways[job].Mode.Required.Contains(seat.Member.Person)
            ? null
            : draft.Ways[job].Mode.Crews[seat.Crew].Find(person);

    private ReadOnlySpan<Seat> RandomTeam(Way way, ReadOnlySpan<Seat> preferred, double fullness)
    {
        var applicants = shuffled.AsSpan(0, way.Applicants.Length);
        way.Applicants.CopyTo(applicants);
        for (var i = applicants.Length - 1; i > 0; i--)
        {
            var drawn = dice.Below(i + 1);
            (applicants[i], applicants[drawn]) = (applicants[drawn], applicants[i]);
        }

        for (int i = 0, front = 0; i < applicants.Length && front < preferred.Length; i++)
        {
            if (SeatOf(preferred, applicants[i].Member.Person) >= 0)
            {
                (applicants[i], applicants[front]) = (applicants[front], applicants[i]);
                front++;
            }
        }

        // A way has a team, and the matcher finds one whatever the order.
        matcher.TryStaff(way.Mode, applicants);
        matcher.AddOptional(way.Mode, applicants, fullness);
        return matcher.Team(way.Mode);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Seat> Copy(Draft draft, int job)
    {
        var members = draft.Team(job);
        Seats.Copy(members, team);
        return team.AsSpan(0, members.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply(Draft draft, int job, Way way, ReadOnlySpan<Seat> members)
    {
        var old = draft.Team(job);
        Seats.Copy(old, oldTeams[changes]);
        changed[changes++] = (job, draft.Ways[job], old.Length);
        Set(draft, job, way, members);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Set(Draft draft, int job, Way way, ReadOnlySpan<Seat> members)
    {
        Counter?.Count(draft, job, -1);
        draft.Set(job, way, members);
        Counter?.Count(draft, job, 1);
    }
}
