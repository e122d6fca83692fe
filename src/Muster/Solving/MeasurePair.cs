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

    /// <summary>Takes plans in order, from the best in their objective's first measure to the best in its second.</summary>
    public static Front<TResult> FrontOf<TResult>(IEnumerable<TResult> results, bool isComplete)
        where TResult : SolveResult
    {
        ImmutableArray<TResult> plans = [.. results];
        var (first, second) = (plans[0].Objective.Measures.First(), plans[0].Objective.Measures.Last());
        var knee = plans[0].HasPlan ? Knee([.. plans.Select(plan => (plan.Measures[first], plan.Measures[second]))]) : 0;
        return new Front<TResult>(plans, knee, isComplete);
    }

    /// <summary>The position of the point that lies furthest from the line between the two ends, towards the ideal.</summary>
    public static int Knee(IReadOnlyList<(decimal First, decimal Second)> points)
    {
        var (start, end) = (points[0], points[^1]);
        decimal Loss((decimal First, decimal Second) point) =>
            Share(point.First, start.First, end.First) + Share(point.Second, end.Second, start.Second);
        return Enumerable.Range(0, points.Count).MinBy(point => Math.Round(Loss(points[point]), 9));
    }

    private static decimal Share(decimal value, decimal best, decimal worst) =>
        best == worst ? 0 : (value - best) / (worst - best);
}
