using System.Globalization;

namespace Muster.Benchmarks;

/// <summary>An instance file and the best known bounds on its makespan.</summary>
internal sealed record KnownInstance(string Name, string File, decimal Lower, decimal? Upper)
{
    /// <summary>What gaps are measured from: the best known schedule, or the lower bound where none is published.</summary>
    public decimal Reference => Upper ?? Lower;
}

/// <summary>A folder of instances with a <c>best.csv</c> of <c>instance,lower,upper</c>.</summary>
internal static class BenchmarkSet
{
    public static ImmutableArray<KnownInstance> Read(string folder)
    {
        var files = Directory.GetFiles(folder).ToDictionary(file => Path.GetFileNameWithoutExtension(file));
        var rows = File.ReadLines(Path.Combine(folder, "best.csv")).Skip(1).Select(line => line.Split(','));
        var present = rows.Where(row => files.ContainsKey(row[0]));
        return [.. present.Select(row => new KnownInstance(row[0], files[row[0]], Number(row[1]) ?? 0, Number(row[2])))];
    }

    private static decimal? Number(string text) => text.Length == 0 ? null : decimal.Parse(text, CultureInfo.InvariantCulture);
}
