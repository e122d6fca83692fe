using Muster.Scheduling.Model;

namespace Muster.Formats.MsProject;

/// <summary>A task as it goes into an MS Project file.</summary>
/// <param name="Task">What was asked.</param>
/// <param name="Planned">What was planned.</param>
/// <param name="Uid">Its number in the file.</param>
/// <param name="Outline">Its place in the outline, such as 2.1.</param>
internal sealed record ExportedTask(ProjectTask Task, ScheduledTask Planned, int Uid, string Outline)
{
    public required DateTime Start { get; init; }

    public required DateTime Finish { get; init; }

    public required TimeSpan Duration { get; init; }

    public required bool IsElapsed { get; init; }

    /// <summary>Each member's position among the people, and their load.</summary>
    public required ImmutableArray<(int Person, decimal Load)> Team { get; init; }

    /// <summary>Each consumable's position among the resources, and the amount used.</summary>
    public required ImmutableArray<(int Resource, decimal Amount)> Materials { get; init; }

    /// <summary>The part of its cost that the rates and prices in the file do not explain.</summary>
    public required decimal FixedCost { get; init; }

    public TimeSpan WorkAt(decimal load) => TimeSpan.FromSeconds((long)((decimal)Duration.TotalSeconds * load));
}
