namespace Muster.Solving;

/// <summary>The two measures of a trade-off.</summary>
internal static class MeasurePair
{
    /// <summary>The most plans on a front of an allocation, a workforce plan or an order of positions.</summary>
    public const int MostPoints = 50;

    public static ImmutableArray<ProblemError> Validate(string first, string second, IReadOnlyCollection<string> known)
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        var errors = new[] { first, second }.Except(known).Select(measure => Objective.UnknownMeasure(measure, known)).ToList();
        if (first == second)
        {
            var message = $"A trade-off needs two different measures out of {string.Join(", ", known)}.";
            errors.Add(new ProblemError(InputCell.Setting("objective"), first, message));
        }

        return [.. errors];
    }
}
