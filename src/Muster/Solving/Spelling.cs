namespace Muster.Solving;

/// <summary>Finds the name that a mistyped one most likely meant.</summary>
internal static class Spelling
{
    private const int LongestName = 200;

    /// <summary>" Did you mean 'x'?", or nothing when no name is near.</summary>
    public static string Hint(string typed, IEnumerable<string> names) =>
        Nearest(typed, names) is { } nearest ? $" Did you mean '{nearest}'?" : "";

    /// <summary>The first of the nearest names, if it differs in one letter or in at most a third of them.</summary>
    public static string? Nearest(string typed, IEnumerable<string> names)
    {
        string? nearest = null;
        var least = Math.Max(1, (typed.Length + 1) / 3) + 1;
        foreach (var name in typed.Length > LongestName ? [] : names)
        {
            if (Math.Abs(name.Length - typed.Length) < least && Distance(typed, name) is var distance && distance < least)
            {
                (nearest, least) = (name, distance);
            }
        }

        return nearest;
    }

    /// <summary>Letters inserted, dropped, changed or swapped with their neighbour, whatever their case.</summary>
    public static int Distance(string first, string second)
    {
        var (a, b) = (first.ToUpperInvariant(), second.ToUpperInvariant());
        var twoBack = new int[b.Length + 1];
        var previous = Enumerable.Range(0, b.Length + 1).ToArray();
        var current = new int[b.Length + 1];
        for (var i = 1; i <= a.Length; i++)
        {
            current[0] = i;
            for (var j = 1; j <= b.Length; j++)
            {
                var changed = previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                current[j] = Math.Min(changed, Math.Min(previous[j], current[j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    current[j] = Math.Min(current[j], twoBack[j - 2] + 1);
                }
            }

            (twoBack, previous, current) = (previous, current, twoBack);
        }

        return previous[b.Length];
    }
}
