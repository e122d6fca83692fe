namespace Muster.Solving;

/// <summary>The two measures of a trade-off.</summary>
internal static class MeasurePair
{
    /// <summary>The most plans on a front of an allocation, a workforce plan or an order of positions.</summary>
    public const int MostPoints = 50;

    public static ImmutableArray<ProblemError> Validate(string first, string second, IReadOnlyCollection<string> known)
    {
        var rules = new InputRules();
        var names = string.Join(", ", known);
        foreach (var measure in new[] { first, second }.Except(known))
        {
            var hint = Spelling.Hint(measure, known);
            rules.Add(
                InputCell.Setting("objective"),
                measure,
                $"There is no measure '{measure}'.{hint} The measures are {names}.");
        }

        if (first == second)
        {
            rules.Add(InputCell.Setting("objective"), first, $"A trade-off needs two different measures out of {names}.");
        }

        return rules.Errors;
    }
}
