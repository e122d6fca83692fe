using Muster.Scheduling.Model;

namespace Muster.Scheduling.Compiled;

/// <summary>
/// The measures in the order of <see cref="ScheduleMeasures.All"/>, then those of broken rules. Inside the solvers all
/// are minimised: <see cref="BonusMin"/> and <see cref="Preference"/> are held negated.
/// </summary>
internal enum Measure
{
    Makespan,
    Cost,
    Consumption,
    Lateness,
    ProjectTime,
    BusyTotal,
    BusyMax,
    BusySpread,
    TasksSpread,
    IncomeSpread,
    BonusMin,
    Preference,
    Changes,
    Overrun,
    Overspend,
}

internal static class Measures
{
    public const int Count = (int)Measure.Overspend + 1;

    public static Measure Named(string name) => (Measure)ScheduleMeasures.All.IndexOf(name);

    /// <summary>Whether it depends on when jobs run, and not only on their modes and teams.</summary>
    public static bool DependsOnTime(this Measure measure) =>
        measure is Measure.Makespan or Measure.Lateness or Measure.ProjectTime or Measure.Changes or Measure.Overrun;
}
