namespace Muster.Scheduling.Model;

/// <summary>One kind of seat in a task's mixed crew.</summary>
/// <param name="Task">The task's id.</param>
/// <param name="Name">Unique among the roles of that task.</param>
public sealed record Role(string Task, string Name)
{
    /// <summary>The skills that everyone in this role must have, beside those of the task.</summary>
    public ImmutableArray<SkillLevel> Skills { get; init; } = [];

    /// <summary>The exact number of people; 1 when no number is given.</summary>
    public int? People { get; init; }

    /// <summary>The least number of people.</summary>
    public int? MinPeople { get; init; }

    /// <summary>The greatest number of people.</summary>
    public int? MaxPeople { get; init; }

    /// <summary>The share of full time that each gives; null takes that of the task.</summary>
    public decimal? Load { get; init; }
}
