using System.Collections.Concurrent;
using Muster.Scheduling;
using Muster.Scheduling.Model;
using Muster.Solving;

namespace Muster.Methods.Comparing;

/// <summary>Makes a convergence history of the progress that Muster's own solvers report.</summary>
internal sealed class ProgressLog : IProgress<SolveProgress>
{
    private readonly ConcurrentQueue<SolveProgress> reports = new();

    public void Report(SolveProgress value) => reports.Enqueue(value);

    public IEnumerable<HistoryPoint> History(ScheduleResult result) =>
        from report in reports
        where !report.Measures.IsEmpty
        select new HistoryPoint(report.Elapsed.TotalSeconds, (double)ValueOf(report.Measures, result));

    private static decimal ValueOf(ImmutableDictionary<string, decimal> measures, ScheduleResult result) =>
        result.Objective.Ranks[0] is [var only]
            ? measures[only.Measure]
            : Math.Round(result.Objective.Ranks[0].Sum(term => Share(term, measures[term.Measure], result)), 6);

    private static decimal Share(ObjectiveTerm term, decimal value, ScheduleResult result) =>
        term.Weight * (ScheduleMeasures.IsMaximised(term.Measure) ? -value : value) / result.Scales[term.Measure];
}
