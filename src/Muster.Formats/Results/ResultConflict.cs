namespace Muster.Formats.Results;

/// <summary>A reason why no plan exists, placed in the user's file.</summary>
/// <param name="Message">The reason, in the planner's words.</param>
/// <param name="Rows">Where the input states what clashes, such as <c>tasks.csv, row 4, deadline</c>.</param>
/// <param name="Remedy">The least change that mends it, when one is known.</param>
internal sealed record ResultConflict(string Message, ImmutableArray<string> Rows, string? Remedy);
