namespace Muster.Formats.MsProject;

/// <summary>Hands out names that differ from each other, whatever their case, and hold none of some characters.</summary>
internal sealed class UniqueNames(string forbidden, int longest = 200)
{
    /// <summary>What separates the parts of a list in a table's cell, and so cannot be part of an id.</summary>
    public const string ListPunctuation = ";,:[]<>=|@%";

    private readonly Dictionary<string, int> uses = new(StringComparer.OrdinalIgnoreCase);

    public static string Clean(string? name, string forbidden)
    {
        var spaced =
            string.Concat((name ?? "").Select(letter => forbidden.Contains(letter) || char.IsControl(letter) ? ' ' : letter));
        return string.Join(' ', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries));
    }

    public string Take(string? wanted, string fallback)
    {
        var stem = Clean(wanted, forbidden) is { Length: > 0 } clean
            ? clean[..Math.Min(clean.Length, longest)].TrimEnd()
            : fallback;
        var name = stem;
        while (!uses.TryAdd(name, 1))
        {
            name = FormattableString.Invariant($"{stem} #{++uses[stem]}");
        }

        return name;
    }
}
