namespace Muster.Scheduling.Model;

/// <summary>Whether a resource comes back after use.</summary>
public enum ResourceKind
{
    /// <summary>Held while a task runs, such as a crane or a room.</summary>
    Renewable,

    /// <summary>Used up, such as concrete.</summary>
    Consumable,
}

/// <summary>Something other than people that tasks need.</summary>
/// <param name="Id">Unique among the resources.</param>
/// <param name="Kind">Whether it comes back after use.</param>
public sealed record Resource(string Id, ResourceKind Kind = ResourceKind.Renewable)
{
    /// <summary>The most held at once (renewable) or used in all (consumable); null for no limit.</summary>
    public decimal? Capacity { get; init; }

    /// <summary>The cost of one unit of a consumable.</summary>
    public decimal? Price { get; init; }
}

/// <summary>A need for a resource, or a limit on it. All uses that match a task add up.</summary>
/// <param name="Resource">The resource's id.</param>
public sealed record ResourceUse(string Resource)
{
    /// <summary>The task's id; null for every task that is not a milestone.</summary>
    public string? Task { get; init; }

    /// <summary>Applies only if this person is in the team; null applies once, whoever does the task.</summary>
    public string? Person { get; init; }

    /// <summary>Applies only in this mode; null for every mode.</summary>
    public string? Mode { get; init; }

    /// <summary>The amount held or consumed.</summary>
    public decimal? Amount { get; init; }

    /// <summary>The amount of a consumable for each unit of the task's length.</summary>
    public decimal? Rate { get; init; }

    /// <summary>The most of a consumable that the task may consume.</summary>
    public decimal? Limit { get; init; }
}
