namespace Muster.Formats;

/// <summary>Thrown when a file cannot be read or written; it lists every fault that was found.</summary>
public sealed class MusterFileException : Exception
{
    internal MusterFileException(ImmutableArray<string> errors)
        : base(string.Join('\n', errors)) => Errors = errors;

    /// <summary>Each fault in one line: its file, sheet, row and column, the value, and the remedy.</summary>
    public ImmutableArray<string> Errors { get; }
}
