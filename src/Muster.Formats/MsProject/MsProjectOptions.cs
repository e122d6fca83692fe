namespace Muster.Formats.MsProject;

/// <summary>How much of an MS Project plan Muster may change.</summary>
internal sealed record MsProjectOptions
{
    /// <summary>Whether people may be swapped for others of the same resource group.</summary>
    public bool Reassign { get; init; }

    /// <summary>Whether manually scheduled tasks keep their dates.</summary>
    public bool KeepManual { get; init; }
}
