namespace Muster.Methods;

/// <summary>Lists the ways to choose some of several things.</summary>
internal static class Combinations
{
    /// <summary>
    /// Every choice of <paramref name="size"/> different numbers below <paramref name="count"/>, each in rising order.
    /// </summary>
    public static IEnumerable<int[]> Of(int count, int size) =>
        size == 0
            ? [[]]
            : from last in Enumerable.Range(size - 1, Math.Max(0, count - size + 1))
              from others in Of(last, size - 1)
              select (int[])[.. others, last];
}
