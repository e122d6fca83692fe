using Muster.Scheduling.Model;

namespace Muster.Scheduling.Risk;

/// <summary>What may become of a schedule when its lengths are uncertain.</summary>
public sealed record RiskResult
{
    /// <summary>How many times the schedule was played out; fewer than were asked for if it was cancelled.</summary>
    public required int Runs { get; init; }

    /// <summary>How many tasks vary in length. With none, every run is the same.</summary>
    public required int UncertainTasks { get; init; }

    /// <summary>The finish and cost of the whole plan.</summary>
    public required ProjectRisk Overall { get; init; }

    /// <summary>The finish and cost of each project that has tasks.</summary>
    public required ImmutableArray<ProjectRisk> Projects { get; init; }

    /// <summary>Each due date and deadline of a project, phase or task.</summary>
    public required ImmutableArray<DueRisk> DueDates { get; init; }

    /// <summary>Each task that is not a phase, in the problem's order.</summary>
    public required ImmutableArray<TaskRisk> Tasks { get; init; }
}

/// <summary>A figure as planned, on average, and as it is not exceeded in 50, 80 and 95 of 100 runs.</summary>
/// <typeparam name="T">A number or a date.</typeparam>
/// <param name="Planned">The figure in the schedule.</param>
/// <param name="Mean">Its mean over all runs.</param>
/// <param name="P50">Half of the runs stay within it.</param>
/// <param name="P80">80% of the runs stay within it.</param>
/// <param name="P95">95% of the runs stay within it.</param>
public sealed record Forecast<T>(T Planned, T Mean, T P50, T P80, T P95);

/// <summary>When a project, or the whole plan, may finish, and what it may cost.</summary>
/// <param name="Project">The project's id; null for the tasks that name none, and for the whole plan.</param>
/// <param name="Finish">Its end, in units from 0.</param>
/// <param name="Cost">The cost of its tasks.</param>
public sealed record ProjectRisk(string? Project, Forecast<decimal> Finish, Forecast<decimal> Cost)
{
    /// <summary>Its last day, in a plan with dates.</summary>
    public Forecast<DateOnly>? FinishDate { get; init; }

    /// <summary>The share of runs, from 0 to 1, that end no later than planned.</summary>
    public decimal ChanceAsPlanned { get; init; }

    /// <summary>The share of runs that keep to its budget; null without one.</summary>
    public decimal? ChanceWithinBudget { get; init; }

    /// <summary>How its finish is distributed, in rising bins of equal width.</summary>
    public ImmutableArray<FinishBin> Distribution { get; init; } = [];
}

/// <summary>The runs that end after the bin before, and by this one's end.</summary>
/// <param name="End">The bin's end, in units from 0.</param>
/// <param name="Date">Its last day, in a plan with dates.</param>
/// <param name="Share">The share of runs in the bin.</param>
/// <param name="Cumulative">The share of runs that have ended by its end.</param>
public sealed record FinishBin(decimal End, DateOnly? Date, decimal Share, decimal Cumulative);

/// <summary>The chance that a due date or deadline is met.</summary>
/// <param name="Id">The id of the project, phase or task.</param>
/// <param name="IsProject">Whether it is a project's date.</param>
/// <param name="IsDeadline">Whether it is a deadline, and not a due date.</param>
/// <param name="Due">The date, as stated.</param>
/// <param name="Chance">The share of runs that meet it, from 0 to 1.</param>
public sealed record DueRisk(string Id, bool IsProject, bool IsDeadline, Moment Due, decimal Chance);

/// <summary>How often a task decides a finish.</summary>
/// <param name="Id">The task's id.</param>
/// <param name="Criticality">The share of runs in which it is on a chain that leads to the plan's end.</param>
/// <param name="ProjectCriticality">The share of runs in which it is on a chain that leads to the end of any project.</param>
public sealed record TaskRisk(string Id, decimal Criticality, decimal ProjectCriticality);
