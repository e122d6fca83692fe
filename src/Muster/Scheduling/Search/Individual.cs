using Muster.Scheduling.Building;

namespace Muster.Scheduling.Search;

/// <summary>A built draft, with the habit by which its children are staffed.</summary>
internal sealed class Individual(Workshop shop)
{
    public Draft Draft { get; } = new(shop.Choices);

    public Fitness Fitness { get; } = new(shop.Goal.Ranks.Length);

    /// <summary>Its <see cref="TeamPicker.Thrift"/>, which evolves with it.</summary>
    public double Thrift { get; set; } = 1;
}
