namespace Muster.Formats.Results;

/// <summary>A row of a Gantt chart.</summary>
/// <param name="Id">The task's id.</param>
/// <param name="Label">What people call the task.</param>
/// <param name="Start">Its start, in units from 0.</param>
/// <param name="End">Its end, in units from 0.</param>
internal sealed record GanttBar(string Id, string Label, decimal Start, decimal End)
{
    /// <summary>Bars of one group share a colour.</summary>
    public string? Group { get; init; }

    public string? Team { get; init; }

    public bool IsPhase { get; init; }

    public DateOnly? FirstDay { get; init; }

    public DateOnly? LastDay { get; init; }

    public bool IsMilestone => Start == End && !IsPhase;
}
