namespace Muster.Solving;

/// <summary>A fault in a problem that keeps it from being solved.</summary>
/// <param name="Cell">Where the fault is.</param>
/// <param name="Value">The value at fault; null when it is missing.</param>
/// <param name="Message">What is wrong, and the remedy.</param>
public sealed record ProblemError(InputCell Cell, string? Value, string Message);
