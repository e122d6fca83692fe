namespace Muster.Scheduling.Model;

/// <summary>One of the ways in which a task can be done.</summary>
/// <param name="Task">The task's id.</param>
/// <param name="Name">Unique among the modes of that task.</param>
public sealed record TaskMode(string Task, string Name)
{
    /// <summary>How long the task takes in this mode; null takes the task's own length.</summary>
    public Length? Duration { get; init; }

    /// <summary>A fixed cost of this mode.</summary>
    public decimal? Cost { get; init; }
}
