namespace Muster.Solving;

/// <summary>A reason why no plan exists.</summary>
/// <param name="Message">The reason, in the planner's words.</param>
public sealed record Conflict(string Message)
{
    /// <summary>Where the input states what clashes.</summary>
    public ImmutableArray<InputCell> Cells { get; init; } = [];

    /// <summary>The least change that mends it, when one is known.</summary>
    public string? Remedy { get; init; }
}
