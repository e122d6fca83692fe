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
