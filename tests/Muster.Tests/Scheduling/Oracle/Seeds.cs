using System.Globalization;

namespace Muster.Tests.Scheduling.Oracle;

/// <summary>Runs a property on seeded cases. <c>MUSTER_SEEDS=1000-9000</c> runs it on others.</summary>
internal static class Seeds
{
    private const int MostShown = 15;

    /// <summary>Fails with each seed for which the property throws.</summary>
    public static void Each(int count, Action<int> property)
    {
        var failures = new List<string>();
        foreach (var seed in Range(count).TakeWhile(_ => failures.Count < MostShown))
        {
            if (Record.Exception(() => property(seed)) is { } failure)
            {
                failures.Add($"Seed {seed}: {(failure is Xunit.Sdk.XunitException ? failure.Message : failure.ToString())}");
            }
        }

        Assert.True(failures.Count == 0, string.Join('\n', failures));
    }

    private static IEnumerable<int> Range(int count)
    {
        var ends = Environment
            .GetEnvironmentVariable("MUSTER_SEEDS")
            ?.Split('-')
            .Select(end => int.Parse(end, CultureInfo.InvariantCulture));
        return ends is null ? Enumerable.Range(1, count) : Enumerable.Range(ends.First(), ends.Last() - ends.First() + 1);
    }
}
