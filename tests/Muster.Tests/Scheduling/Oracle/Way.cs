using Muster.Scheduling.Model;

namespace Muster.Tests.Scheduling.Oracle;

/// <summary>One way to do a task: a mode and a team, and all that follows from them.</summary>
internal sealed record Way(ProjectTask Task, string? Mode, ImmutableArray<Hand> Team)
{
    /// <summary>In working steps; 0 for a milestone.</summary>
    public int Length { get; init; }

    /// <summary>Its duration, if that runs by the clock.</summary>
    public Length? Elapsed { get; init; }

    public decimal Cost { get; init; }

    /// <summary>What it holds of each renewable and consumes of each consumable, by position.</summary>
    public ImmutableArray<decimal> Amounts { get; init; } = [];
}

/// <summary>A person in a seat, and what they get from it.</summary>
internal sealed record Hand(Person Person, string? Role, decimal Load, ImmutableArray<SkillLevel> Needs, Estimate Estimate)
{
    public decimal Busy { get; init; }

    public decimal Earnings { get; init; }
}
