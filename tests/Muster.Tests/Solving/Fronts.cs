namespace Muster.Tests.Solving;

/// <summary>What the brute forces of allocate, plan and fill share.</summary>
internal static class Fronts
{
    /// <summary>The pairs that no other beats when both are minimised, from the least first value on.</summary>
    public static List<(decimal, decimal)> Undominated(IEnumerable<(decimal First, decimal Second)> pairs)
    {
        var front = new List<(decimal First, decimal Second)>();
        foreach (var pair in pairs.Order())
        {
            if (front.Count == 0 || pair.Second < front[^1].Second)
            {
                front.Add(pair);
            }
        }

        return [.. front];
    }

    /// <summary>Every list with one item from each of the choices.</summary>
    public static IEnumerable<T[]> Product<T>(IEnumerable<IEnumerable<T>> choices) =>
        choices.Aggregate<IEnumerable<T>, IEnumerable<T[]>>(
            [[]],
            (lists, items) => lists.SelectMany(list => items.Select(item => (T[])[.. list, item])));
}
