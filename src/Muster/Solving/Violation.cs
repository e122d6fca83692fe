namespace Muster.Solving;

/// <summary>A rule that a plan breaks.</summary>
/// <param name="Rule">The kind of rule, as a stable word such as <c>deadline</c>.</param>
/// <param name="Message">What is broken, with the names and numbers.</param>
public sealed record Violation(string Rule, string Message);
