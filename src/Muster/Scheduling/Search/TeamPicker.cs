using System.Runtime.CompilerServices;
using Muster.Scheduling.Building;
using Muster.Scheduling.Compiled;

namespace Muster.Scheduling.Search;

/// <summary>
/// Staffs each job as the builder reaches it, with the people who finish it first for their price. It keeps the number
/// of people in each crew, and never lists teams: one pass over the applicants in order of merit seats the best.
/// </summary>
internal sealed class TeamPicker : IChooser
{
    // The demerit of someone who would have left before the job ends.
    private const double Never = 1e12;

    // Shares of a job's length by which it would rather end later than change a member, or take the most needed person.
    private const double Loyalty = 0.3;
    private const double Scarce = 0.3;

    // The most that chance adds, likewise, so that equal people take turns.
    private const double Noise = 0.1;

    // A step that someone is left idle weighs this much of a step of delay.
    private const double Idle = 0.2;
    private const int MostStartsTried = 1000;

    private readonly Bookings bookings;
    private readonly Prices prices;
    private readonly Dice dice;
    private readonly double meanLength;
    private readonly SeatMatcher matcher;
    private readonly Run[] gaps;
    private readonly (float Demerit, int Applicant)[] ranking;
    private readonly int[] loyalTo;
    private readonly int[] crewSizes = new int[SeatMatcher.MostCrews];
    private int turn;

    public TeamPicker(Choices choices, Bookings bookings, Prices prices, Dice dice)
    {
        (this.bookings, this.prices, this.dice) = (bookings, prices, dice);
        var people = choices.Instance.Workers.Length;
        meanLength = choices.Network.MeanLength;
        matcher = new SeatMatcher(people);
        gaps = new Run[people];
        ranking = new (float, int)[people];
        loyalTo = new int[people];
    }

    /// <summary>How many usual jobs' lengths of delay it accepts to save a usual job's price.</summary>
    public double Thrift { get; set; }

    /// <summary>The share of jobs that it staffs anew.</summary>
    public double Share { get; set; } = 1;

    /// <summary>Whether the present members have no claim to their seats.</summary>
    public bool StartsAfresh { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Choose(Draft draft, int job, int ready)
    {
        var way = draft.Ways[job];
        var team = draft.Team(job);
        if (!way.HasTeamChoice || team.IsEmpty || draft.Lengths[job] == 0 || (Share < 1 && !dice.Chance(Share)))
        {
            return;
        }

        turn++;
        foreach (var seat in StartsAfresh ? [] : team)
        {
            loyalTo[seat.Member.Person] = turn;
        }

        if (team.Length > 1)
        {
            ChooseTeam(draft, job, ready);
        }
        else if (way.Mode.Required.IsEmpty)
        {
            var shortest = way.Mode.Rule == LengthRule.Fixed ? draft.Lengths[job] : 1;
            var start = EarliestWithResources(way, team, ready, shortest);
            Hire(draft, job, [ChooseOne(way.Mode, team[0].Crew, start)]);
        }
    }

    /// <summary>The job's length with so many people like this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LengthWith(Mode mode, Candidate member, int size) => mode.Rule switch
    {
        LengthRule.Fixed => mode.Duration,
        LengthRule.Work => mode.LengthAt(member.Pace * size),
        _ => member.Duration,
    };

    /// <summary>The present team stays if the new one would break the job's limits further.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Hire(Draft draft, int job, ReadOnlySpan<Seat> team)
    {
        var mode = draft.Ways[job].Mode;
        if (mode.Limits.IsEmpty || Tally.OverLimits(mode, team, mode.LengthWith(team)) <= draft.OverLimits(job))
        {
            draft.Set(job, draft.Ways[job], team);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int EarliestWithResources(Way way, ReadOnlySpan<Seat> team, int ready, int length)
    {
        var demands = bookings.DemandsOf(way, team);
        var mayWait = !demands.IsEmpty && Demand.CanBeMet(demands);
        return mayWait ? bookings.Resources.Earliest(demands, ready, ready + length, length) : ready;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Seat ChooseOne(Mode mode, int crew, int ready)
    {
        var candidates = mode.Crews[crew].Candidates;
        var (best, least) = (candidates[0], double.MaxValue);
        foreach (var member in candidates)
        {
            var length = LengthWith(mode, member, 1);
            var demerit = Demerit(member, length) + (prices.Matter ? Thrift * meanLength * prices.Of(mode, length) : 0);
            if (demerit + ready + length < least)
            {
                var gap = bookings.EarliestFor(member, ready, length);
                demerit += gap.End + Drawbacks(member, gap);
                (best, least) = demerit < least ? (member, demerit) : (best, least);
            }
        }

        return new Seat(crew, best);
    }

    /// <summary>Tries one start after another, each the first at which someone more is free, until a whole team is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseTeam(Draft draft, int job, int start)
    {
        var (way, length) = (draft.Ways[job], draft.Lengths[job]);
        var team = draft.Team(job);
        var applicants = way.Applicants;
        gaps.AsSpan(0, applicants.Length).Fill(new Run(-1, -1));
        for (var tries = 0; start <= Time.Timeline.MostSteps && tries < MostStartsTried; tries++)
        {
            start = EarliestWithResources(way, team, start, length);
            var (free, next) = (0, int.MaxValue);
            for (var i = 0; i < applicants.Length; i++)
            {
                gaps[i] = gaps[i].Start < start ? bookings.EarliestFor(applicants[i].Member, start, length) : gaps[i];
                ranking[free].Applicant = i;
                free += gaps[i].Start == start ? 1 : 0;
                next = gaps[i].Start > start ? Math.Min(next, gaps[i].Start) : next;
            }

            if (free >= team.Length && TrySeat(way, team, ranking.AsSpan(0, free), length))
            {
                Hire(draft, job, matcher.Team(way.Mode));
                return;
            }

            start = next;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TrySeat(Way way, ReadOnlySpan<Seat> team, Span<(float Demerit, int Applicant)> free, int length)
    {
        Rank(way, free, team.Length, length);
        var sizes = crewSizes.AsSpan(0, way.Mode.Crews.Length);
        sizes.Clear();
        foreach (var seat in team)
        {
            sizes[seat.Crew]++;
        }

        matcher.Clear();
        for (var crew = 0; crew < sizes.Length; crew++)
        {
            matcher.AddSeats(crew, sizes[crew]);
        }

        var required = way.Mode.Required;
        var seated = 0;
        for (var i = 0; i < free.Length && !matcher.IsFull; i++)
        {
            var applicant = way.Applicants[free[i].Applicant];
            var isRequired = !required.IsEmpty && required.Contains(applicant.Member.Person);
            seated += matcher.TrySeat(applicant) && isRequired ? 1 : 0;
        }

        return matcher.IsFull && seated == required.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rank(Way way, Span<(float Demerit, int Applicant)> free, int size, int length)
    {
        var mode = way.Mode;
        for (var i = 0; i < free.Length; i++)
        {
            var position = free[i].Applicant;
            var (member, gap) = (way.Applicants[position].Member, gaps[position]);
            var own = LengthWith(mode, member, size);
            var demerit = (float)(gap.End - gap.Start - length + Demerit(member, own) + (own - length) + Drawbacks(member, gap));
            demerit = !mode.Required.IsEmpty && mode.Required.Contains(member.Person) ? float.MinValue : demerit;
            var place = i;
            for (; place > 0 && free[place - 1].Demerit > demerit; place--)
            {
                free[place] = free[place - 1];
            }

            free[place] = (demerit, position);
        }
    }

    /// <summary>In steps of delay, what speaks against a member whenever they work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Demerit(Candidate member, int length)
    {
        var novelty = loyalTo[member.Person] == turn ? 0 : Loyalty;
        var share = novelty + Scarce * prices.Scarcity[member.Person] + Noise * dice.Uniform();
        return share * length + (prices.Matter ? Thrift * meanLength * prices.Of(member, length) : 0);
    }

    /// <summary>In steps of delay, what speaks against a gap: the idle time before it, and the member's last day.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Drawbacks(Candidate member, Run gap) =>
        Idle * Math.Clamp(gap.Start - bookings.LastEndOf(member.Person), 0, meanLength) +
        (bookings.Outlasts(member.Person, gap.End) > 0 ? Never : 0);
}
