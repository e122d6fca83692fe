using Muster.Scheduling.Compiled;

namespace Muster.Scheduling.Building;

/// <summary>What a job holds of one renewable resource, and how much of it others may hold meanwhile.</summary>
internal readonly record struct Demand(int Resource, long Amount, long Room)
{
    /// <summary>Whether all are within their resources' capacities.</summary>
    public static bool CanBeMet(ReadOnlySpan<Demand> demands)
    {
        long signs = 0;
        foreach (ref readonly var demand in demands)
        {
            signs |= demand.Room;
        }

        return signs >= 0;
    }
}

/// <summary>How much of each renewable resource the jobs placed so far hold over time.</summary>
internal abstract class ResourceProfile
{
    private const int MostSlots = 1 << 22;
    private const int LongestMeanLength = 200;

    /// <summary>A slot for each step is fastest while jobs are short, but must not make a fine resolution slow.</summary>
    public static ResourceProfile For(Instance instance, Network network)
    {
        var resources = instance.Renewables.Length;
        var largest = instance.Renewables.DefaultIfEmpty().Max();
        if (resources == 0 || network.LatestEnd * resources > MostSlots || network.MeanLength > LongestMeanLength)
        {
            return new SkylineProfile(resources);
        }

        return largest switch
        {
            <= byte.MaxValue => new SlotProfile<byte>(resources),
            <= ushort.MaxValue => new SlotProfile<ushort>(resources),
            _ => new SkylineProfile(resources),
        };
    }

    public abstract void Clear();

    /// <summary>
    /// The first start from <paramref name="start"/> on with room for <paramref name="length"/> steps, and in any case
    /// up to <paramref name="end"/>, which pauses may put further off.
    /// </summary>
    public abstract int Earliest(ReadOnlySpan<Demand> demands, int start, int end, int length);

    /// <summary>Books the demands, or with a <paramref name="sign"/> of -1 frees them.</summary>
    public abstract void Add(ReadOnlySpan<Demand> demands, int start, int end, int sign);

    /// <summary>Books the demands as early as they fit without pauses, and returns that start.</summary>
    public virtual int BookEarliest(ReadOnlySpan<Demand> demands, int ready, int length)
    {
        var start = Earliest(demands, ready, ready + length, length);
        Add(demands, start, start + length, 1);
        return start;
    }
}

/// <summary>A profile whose cost does not depend on the resolution or the size of the amounts.</summary>
internal sealed class SkylineProfile(int resources) : ResourceProfile
{
    private readonly Skyline[] skylines = [.. Enumerable.Range(0, resources).Select(_ => new Skyline())];

    public override void Clear() => Array.ForEach(skylines, skyline => skyline.Clear());

    public override int Earliest(ReadOnlySpan<Demand> demands, int start, int end, int length)
    {
        for (int turn = 0, agreed = 0; agreed < demands.Length; turn = (turn + 1) % demands.Length)
        {
            var (resource, amount, room) = demands[turn];
            var next = amount == 0 ? start : skylines[resource].Earliest(start, Math.Max(end, start + length), length, room);
            agreed = next == start ? agreed + 1 : 1;
            start = next;
        }

        return start;
    }

    public override void Add(ReadOnlySpan<Demand> demands, int start, int end, int sign)
    {
        foreach (var (resource, amount, _) in demands)
        {
            if (amount > 0)
            {
                skylines[resource].Add(start, end, sign * amount);
            }
        }
    }
}
