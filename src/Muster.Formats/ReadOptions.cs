using Muster.Formats.Tables;

namespace Muster.Formats;

/// <summary>What a user may say about how an input is read.</summary>
internal sealed record ReadOptions
{
    /// <summary>The first day of a schedule, in place of the input's own.</summary>
    public DateOnly? Start { get; init; }

    /// <summary>The first day of a schedule whose input states none, such as that of a stored plan.</summary>
    public DateOnly? StartIfNone { get; init; }

    /// <summary>Whether the people of an MS Project plan may be swapped for others of the same resource group.</summary>
    public bool Reassign { get; init; }

    /// <summary>Whether the manually scheduled tasks of an MS Project plan keep their dates.</summary>
    public bool KeepManual { get; init; }

    public DateOrder? DateOrder { get; init; }

    public DecimalMark? DecimalMark { get; init; }
}
