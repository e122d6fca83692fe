using Muster.Scheduling.Model;
using Muster.Scheduling.Validation;

namespace Muster.Scheduling.Conflicts;

/// <summary>A problem whose rules are being dropped or changed. Its rows keep their positions until it is done.</summary>
internal sealed class ProblemEdit(ValidProblem source)
{
    // The default step depends on the stated times, and must not change with them.
    public ScheduleSettings Settings { get; set; } = source.Problem.Settings with
    {
        Step = new Length((decimal)source.Timeline.Step / TimeSpan.MillisecondsPerMinute, LengthUnit.Minute),
    };

    public List<ProjectTask> Tasks { get; } = [.. source.Problem.Tasks];

    public Person[] People { get; } = [.. source.Problem.People];

    public Project[] Projects { get; } = [.. source.Problem.Projects];

    public Resource[] Resources { get; } = [.. source.Problem.Resources];

    public ResourceUse[] Uses { get; } = [.. source.Problem.Uses];

    public Absence?[] Absences { get; } = [.. source.Problem.Absences];

    /// <summary>The problem after these changes.</summary>
    public static ScheduleProblem Apply(ValidProblem source, IEnumerable<Action<ProblemEdit>> changes)
    {
        var edit = new ProblemEdit(source);
        foreach (var change in changes)
        {
            change(edit);
        }

        return source.Problem with
        {
            Settings = edit.Settings,
            Tasks = [.. edit.Tasks],
            People = [.. edit.People],
            Projects = [.. edit.Projects],
            Resources = [.. edit.Resources],
            Uses = [.. edit.Uses],
            Absences = [.. edit.Absences.OfType<Absence>()],
        };
    }
}
