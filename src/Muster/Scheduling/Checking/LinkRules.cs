using Muster.Scheduling.Model;
using Muster.Scheduling.Time;

namespace Muster.Scheduling.Checking;

/// <summary>Checks every link, with its lag or lead.</summary>
internal sealed class LinkRules(PlacedPlan plan)
{
    private readonly Timeline timeline = plan.Timeline;
    private readonly Findings findings = plan.Findings;

    public void Check()
    {
        foreach (var task in plan.Leaves)
        {
            foreach (var (link, predecessor) in plan.LinksInto(task))
            {
                var from = link.FromEnd ? predecessor.End : predecessor.Start;
                if (!Holds(link, predecessor, from, task, link.ToEnd ? task.End : task.Start))
                {
                    findings.Add("link", Describe(link, predecessor, task));
                }
            }
        }
    }

    /// <summary>Whether the link holds with its two ends at these points.</summary>
    public bool Holds(Link link, PlacedTask predecessor, int from, PlacedTask successor, int to)
    {
        var lag = link.Lag;
        var share = lag.Unit == LengthUnit.Percent ? lag.Amount * (predecessor.Length ?? 0) / 100 : (decimal?)null;
        if (lag is { Elapsed: true, Amount: not 0 } && timeline.HasDates)
        {
            var clock = predecessor.Length == 0 ? timeline.MilestoneClock(predecessor.Task, from)
                : link.FromEnd ? timeline.Evening(from)
                : timeline.Morning(from);
            var wait = share * timeline.Step * TimeSpan.MillisecondsPerDay / timeline.Units.Day ?? timeline.Units.Clock(lag);
            return to >= timeline.PointAfter(clock, (long)Math.Round(wait));
        }

        var steps = share is { } part ? Math.Ceiling(part) : timeline.Steps(lag);
        var calendar = steps == 0 || lag.Elapsed ? TimeOff.None : timeline.TimeOffOf(successor.Task) ?? timeline.Company;
        return calendar.WorkedBy(to) - calendar.WorkedBy(from) >= steps;
    }

    private string Describe(Link link, PlacedTask predecessor, PlacedTask task)
    {
        var own = link.ToEnd ? $"ends at {findings.End(task.End)}" : $"starts at {findings.Start(task.Start)}";
        var other = link.FromEnd ? $"ends at {findings.End(predecessor.End)}" : $"starts at {findings.Start(predecessor.Start)}";
        var size = link.Lag with { Amount = Math.Abs(link.Lag.Amount) };
        var wait = link.Lag.Amount == 0 ? "" : link.Lag.Amount > 0 ? $"{size} after " : $"{size} before ";
        return $"{task.Name} {own}, but its link makes it wait until {wait}{predecessor.Name} {other}.";
    }
}
