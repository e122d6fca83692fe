using Muster.Scheduling.Compiled;

namespace Muster.Scheduling.Building;

/// <summary>The last touch to any solver's plan: no task waits, unless that keeps it where an earlier plan had it.</summary>
internal static class LeftShift
{
    public static Plan Of(Choices choices, Goal goal, Plan plan)
    {
        var draft = new Draft(choices);
        draft.Adopt(plan);
        var sorter = new Sorter(draft.Order.Length);
        sorter.Sort(draft.Order, draft.Starts, draft.Makespan);
        sorter.RespectLinks(draft.Order, choices.Network.Before);
        var jobs = choices.Instance.Jobs;
        var countsChanges = goal.Measures.Contains(Measure.Changes);
        bool Stays(int job) =>
            countsChanges && jobs[job].Earlier is not null && !Tally.IsChanged(jobs[job], draft.Starts[job], draft.Team(job));
        new Builder(choices).ShiftLeft(draft, Stays);
        return draft.ToPlan();
    }
}
