namespace Muster.Solving;

/// <summary>Thrown when a problem is not valid; it lists every fault.</summary>
public sealed class InvalidProblemException(ImmutableArray<ProblemError> errors) : Exception(Describe(errors))
{
    /// <summary>Every fault that was found.</summary>
    public ImmutableArray<ProblemError> Errors { get; } = errors;

    internal static void ThrowIfAny(ImmutableArray<ProblemError> errors)
    {
        if (!errors.IsEmpty)
        {
            throw new InvalidProblemException(errors);
        }
    }

    private static string Describe(ImmutableArray<ProblemError> errors) =>
        string.Join('\n', errors.Select(error => $"{error.Cell.Table}[{error.Cell.Index}].{error.Cell.Column}: {error.Message}"));
}
