using Muster.Scheduling.Compiled;

namespace Muster.Scheduling.Building;

/// <summary>
/// The decisions from which the builder makes a schedule (an order, modes, teams and waits), with the times and the
/// score that it last gave them. Drafts are reused, so that the search allocates nothing.
/// </summary>
internal sealed class Draft
{
    private readonly Choices choices;
    private readonly Seat[] seats;
    private readonly int[] teamSizes;

    /// <summary>Begins in link order with each job's first usable mode and team.</summary>
    public Draft(Choices choices)
    {
        this.choices = choices;
        var jobs = choices.Instance.Jobs.Length;
        Order = [.. choices.Instance.Order];
        Starts = new int[jobs + 1];
        Ends = new int[jobs + 1];
        Waits = new int[choices.NeedsWaits ? jobs : 0];
        Ways = new Way[jobs];
        Lengths = new int[jobs];
        teamSizes = new int[jobs];
        seats = new Seat[choices.FirstSeats[jobs]];
        for (var job = 0; job < jobs; job++)
        {
            Set(job, choices.Ways[job][0], choices.Ways[job][0].FirstTeam);
        }
    }

    /// <summary>All jobs, each after those that it waits for. An earlier job has first pick of people and resources.</summary>
    public int[] Order { get; }

    public Way[] Ways { get; }

    /// <summary>Each job's working time with its team.</summary>
    public int[] Lengths { get; }

    /// <summary>The earliest start that each job accepts; empty where waiting can gain nothing.</summary>
    public int[] Waits { get; }

    /// <summary>Each job's start, then a 0. A phase starts here at its end, which keeps it behind its children.</summary>
    public int[] Starts { get; }

    public int[] Ends { get; }

    public int Makespan { get; set; }

    /// <summary>The steps by which jobs miss deadlines, pins and people's last days.</summary>
    public long Missed { get; set; }

    public ReadOnlySpan<Seat> Team(int job) => seats.AsSpan(choices.FirstSeats[job], teamSizes[job]);

    /// <summary>How far the job consumes more than its own limits allow.</summary>
    public double OverLimits(int job) => Tally.OverLimits(Ways[job].Mode, Team(job), Lengths[job]);

    public void Set(int job, Way way, ReadOnlySpan<Seat> team)
    {
        Seats.Copy(team, seats.AsSpan(choices.FirstSeats[job]));
        teamSizes[job] = team.Length;
        Ways[job] = way;
        Lengths[job] = way.Mode.LengthWith(team);
    }

    public void CopyFrom(Draft other)
    {
        other.Order.CopyTo(Order.AsSpan());
        CopyTimesFrom(other);
        CopyChoicesFrom(other);
    }

    public void CopyTimesFrom(Draft other)
    {
        other.Starts.CopyTo(Starts.AsSpan());
        other.Ends.CopyTo(Ends.AsSpan());
        (Makespan, Missed) = (other.Makespan, other.Missed);
    }

    public void CopyChoicesFrom(Draft other)
    {
        other.Waits.CopyTo(Waits.AsSpan());
        if (choices.Open.Length > 0)
        {
            Array.Copy(other.Ways, Ways, Ways.Length);
            Array.Copy(other.seats, seats, seats.Length);
            other.Lengths.CopyTo(Lengths.AsSpan());
            other.teamSizes.CopyTo(teamSizes.AsSpan());
        }
    }

    public void CopyJobFrom(Draft other, int job)
    {
        Set(job, other.Ways[job], other.Team(job));
        if (Waits.Length > 0)
        {
            Waits[job] = other.Waits[job];
        }
    }

    /// <summary>Takes over one job's mode, team and times.</summary>
    public void CopyPlaceFrom(Draft other, int job)
    {
        var team = other.Team(job);
        Seats.Copy(team, seats.AsSpan(choices.FirstSeats[job]));
        (teamSizes[job], Ways[job], Lengths[job]) = (team.Length, other.Ways[job], other.Lengths[job]);
        (Starts[job], Ends[job]) = (other.Starts[job], other.Ends[job]);
    }

    /// <summary>Takes over a plan's modes, teams and times, but not its order.</summary>
    public void Adopt(Plan plan)
    {
        (Makespan, Missed) = (0, 0);
        foreach (var (job, (start, end, mode, team)) in plan.Jobs.Index())
        {
            Set(job, choices.WayOf(job, mode), team.AsSpan());
            Starts[job] = mode < 0 ? end : start;
            Ends[job] = end;
            Makespan = Math.Max(Makespan, end);
        }
    }

    public Plan ToPlan()
    {
        var placements = new Placement[Order.Length];
        foreach (var job in choices.Instance.Order)
        {
            var children = choices.Instance.Jobs[job].Children;
            placements[job] = children.IsEmpty
                ? new Placement(Starts[job], Ends[job], Ways[job].Position, [.. Team(job)])
                : new Placement(children.Min(child => placements[child].Start), Ends[job], -1, []);
        }

        return new Plan([.. placements]);
    }
}
