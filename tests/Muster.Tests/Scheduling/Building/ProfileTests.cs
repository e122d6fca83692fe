using Muster.Scheduling.Building;

namespace Muster.Tests.Scheduling.Building;

/// <summary>Every profile must agree with one that tests a step at a time.</summary>
public sealed class ProfileTests
{
    private const int Resources = 3;

    [Theory]
    [InlineData("bytes", 255, 12)]
    [InlineData("bytes", 9, 200)]
    [InlineData("shorts", 65_535, 70)]
    [InlineData("skyline", 5_000_000_000, 70)]
    public void Earliest_AgreesWithTestingEachStep(string kind, long capacity, int longest)
    {
        ResourceProfile profile = kind switch
        {
            "bytes" => new SlotProfile<byte>(Resources),
            "shorts" => new SlotProfile<ushort>(Resources),
            _ => new SkylineProfile(Resources),
        };
        for (var seed = 0; seed < 20; seed++)
        {
            profile.Clear();
            BookAndFree(profile, new Random(seed), capacity, longest);
        }
    }

    private static void BookAndFree(ResourceProfile profile, Random random, long capacity, int longest)
    {
        const int Jobs = 60;
        var used = new long[Resources, 2 * (Jobs + 4) * longest];
        for (var job = 0; job < Jobs; job++)
        {
            var amounts = Enumerable.Range(0, Resources).Select(_ => random.Next(3) == 0 ? 0 : random.NextInt64(capacity + 1));
            Demand[] demands = [.. amounts.Select((amount, resource) => new Demand(resource, amount, capacity - amount))];
            var (ready, length) = (random.Next(3 * longest), 1 + random.Next(longest));
            var pausedEnd = ready + length + (job % 3 == 0 ? random.Next(longest) : 0);
            bool Fits(int from) => Enumerable.Range(from, Math.Max(length, pausedEnd - from))
                .All(step => demands.All(demand => used[demand.Resource, step] <= demand.Room));
            var expected = Enumerable.Range(ready, used.GetLength(1)).First(Fits);

            var start = job % 3 == 0
                ? profile.Earliest(demands, ready, pausedEnd, length)
                : profile.BookEarliest(demands, ready, length);

            Assert.Equal(expected, start);
            if (job % 3 == 1)
            {
                Mark(used, demands, start, length);
            }
            else if (job % 3 == 2)
            {
                profile.Add(demands, start, start + length, -1);
            }
        }
    }

    private static void Mark(long[,] used, Demand[] demands, int start, int length)
    {
        foreach (var demand in demands)
        {
            for (var step = start; step < start + length; step++)
            {
                used[demand.Resource, step] += demand.Amount;
            }
        }
    }
}
