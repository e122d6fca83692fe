namespace Muster.Scheduling.Model;

/// <summary>Which point of a predecessor holds back which point of its successor.</summary>
public enum LinkType
{
    /// <summary>The successor starts after the predecessor ends.</summary>
    FinishToStart,

    /// <summary>The successor starts after the predecessor starts.</summary>
    StartToStart,

    /// <summary>The successor ends after the predecessor ends.</summary>
    FinishToFinish,

    /// <summary>The successor ends after the predecessor starts.</summary>
    StartToFinish,
}

/// <summary>A task's dependence on another. An id converts to a finish-to-start link without lag.</summary>
/// <param name="Predecessor">The id of the task or phase that comes first.</param>
/// <param name="Type">Which points are linked.</param>
/// <param name="Lag">The least time between those points; a lead is negative.</param>
public sealed record Link(string Predecessor, LinkType Type = LinkType.FinishToStart, Length Lag = default)
{
    internal bool FromEnd => Type is LinkType.FinishToStart or LinkType.FinishToFinish;

    internal bool ToEnd => Type is LinkType.FinishToFinish or LinkType.StartToFinish;

    /// <summary>A finish-to-start link without lag.</summary>
    public static implicit operator Link(string predecessor) => new(predecessor);
}
