namespace Muster.Scheduling.Checking;

/// <summary>How far a task that has begun has got. All times are steps.</summary>
internal sealed record WorkRecord
{
    public bool IsFinished { get; init; }

    /// <summary>Whether people must still be found for it, so that its team and end are the solver's to choose.</summary>
    public bool IsOpen { get; init; }

    /// <summary>From when it holds its people and resources; while it is open, the earliest that it may go on.</summary>
    public int Resume { get; init; }

    /// <summary>Its working steps from <see cref="Resume"/> on; 0 if it holds nothing any more.</summary>
    public int Rest { get; init; }

    /// <summary>When it started by the clock, which may be outside working hours; null takes the timeline's.</summary>
    public DateTime? StartDate { get; init; }

    public DateTime? EndDate { get; init; }
}
