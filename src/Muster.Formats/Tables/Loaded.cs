namespace Muster.Formats.Tables;

/// <summary>A valid problem, where each part of it came from, and what its reader wants the user to know.</summary>
internal sealed record Loaded<T>(T Problem, SourceMap Sources, ImmutableArray<InputMessage> Warnings);
