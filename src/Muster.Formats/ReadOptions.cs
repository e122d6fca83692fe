using Muster.Filling;
using Muster.Formats.Results;
using Muster.Formats.Tables;
using Muster.Scheduling.Model;

namespace Muster.Formats;

/// <summary>What a user may say about how an input is read.</summary>
internal sealed record ReadOptions
{
    /// <summary>The first day of a schedule, in place of the input's own.</summary>
    public DateOnly? Start { get; init; }

    /// <summary>The first day of a schedule whose input states none, such as that of a stored plan.</summary>
    public DateOnly? StartIfNone { get; init; }

    /// <summary>The earlier plan that a schedule replaces.</summary>
    public StoredResult? From { get; init; }

    /// <summary>The present, in place of the input's own.</summary>
    public Moment? Now { get; init; }

    /// <summary>Whether the people of an MS Project plan may be swapped for others of the same resource group.</summary>
    public bool Reassign { get; init; }

    /// <summary>Whether the manually scheduled tasks of an MS Project plan keep their dates.</summary>
    public bool KeepManual { get; init; }

    /// <summary>Whether a stored workforce plan is checked in fractions of people, even if it does not say so.</summary>
    public bool Fractional { get; init; }

    /// <summary>The weights by which a stored order is scored, in place of its own.</summary>
    public FillWeights? Weights { get; init; }

    /// <summary>How a stored order's balance is measured, in place of its own way.</summary>
    public BalanceKind? Balance { get; init; }

    public DateOrder? DateOrder { get; init; }

    public DecimalMark? DecimalMark { get; init; }
}
