namespace Muster.Scheduling.Model;

/// <summary>What holds when one person does one task.</summary>
/// <param name="Task">The task's id.</param>
/// <param name="Person">The person's id.</param>
public sealed record Estimate(string Task, string Person)
{
    /// <summary>How long this person takes.</summary>
    public Length? Duration { get; init; }

    /// <summary>How fast this person does the task's work.</summary>
    public decimal? Speed { get; init; }

    /// <summary>Their pay for the whole task, in place of rate × time.</summary>
    public decimal? Cost { get; init; }

    /// <summary>Their rate on this task, in place of their own.</summary>
    public decimal? Rate { get; init; }

    /// <summary>Paid on top.</summary>
    public decimal? Bonus { get; init; }

    /// <summary>How much they like the task; higher is better, and it may be negative.</summary>
    public decimal? Preference { get; init; }

    /// <summary>False keeps this person off the task.</summary>
    public bool Allowed { get; init; } = true;
}

/// <summary>A person's record on a task, or the plan's own figures, from which a speed follows.</summary>
/// <param name="Task">The task's id.</param>
/// <param name="Person">The person's id; null for the planned figures.</param>
public sealed record Rating(string Task, string? Person)
{
    /// <summary>The time taken; less is better.</summary>
    public decimal? Time { get; init; }

    /// <summary>The quality reached; more is better.</summary>
    public decimal? Quality { get; init; }

    /// <summary>The cost; less is better.</summary>
    public decimal? Cost { get; init; }
}
