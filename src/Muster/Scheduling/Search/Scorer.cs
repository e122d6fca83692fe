using System.Runtime.CompilerServices;
using Muster.Scheduling.Building;
using Muster.Scheduling.Compiled;

namespace Muster.Scheduling.Search;

/// <summary>Scores built drafts, working out only the measures that the goal and the limits need.</summary>
internal sealed class Scorer : ICounter
{
    private readonly Instance instance;
    private readonly Goal goal;
    private readonly Job[] jobs;
    private readonly bool[] needs = new bool[Measures.Count];
    private readonly bool teamsVary;
    private readonly double usualMakespan;

    public Scorer(Choices choices, Goal goal)
    {
        (instance, this.goal, jobs) = (choices.Instance, goal, [.. choices.Instance.Jobs]);
        var measures = goal.Measures.Concat(instance.Caps.Select(cap => cap.Measure)).ToList();
        measures.ForEach(measure => needs[(int)measure] = true);
        HasLimits = !instance.Budgets.IsEmpty || instance.Stocks.Any(stock => stock < long.MaxValue) ||
            jobs.Any(job => job.Modes.Any(mode => !mode.Limits.IsEmpty));
        MeasuresTeams = measures.Exists(measure => !measure.DependsOnTime());
        teamsVary = choices.Open.Length > 0 && (HasLimits || MeasuresTeams);
        usualMakespan = Math.Max(1, choices.Quick[Measure.Makespan]);
        Tally = new Tally(instance);
        Count(new Draft(choices));
    }

    /// <summary>Holds the modes and teams of the draft last counted.</summary>
    public Tally Tally { get; }

    /// <summary>Whether budgets, stocks or limits restrict the modes and teams.</summary>
    public bool HasLimits { get; }

    /// <summary>Whether some measure that counts follows from modes and teams alone.</summary>
    public bool MeasuresTeams { get; }

    /// <summary>The due dates and project ends that count.</summary>
    public IEnumerable<Target> Targets =>
    [
        .. Needs(Measure.Lateness) ? instance.DueDates : [],
        .. Needs(Measure.ProjectTime) ? instance.ProjectTimes : [],
        .. Needs(Measure.Overrun) ? instance.SoftDeadlines : [],
    ];

    public bool Needs(Measure measure) => needs[(int)measure];

    public void Score(Draft draft, Fitness fitness)
    {
        if (teamsVary)
        {
            Count(draft);
        }

        MeasureTimes(draft);
        Read(draft, fitness);
    }

    /// <summary>Counts all of a draft's modes and teams afresh.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(Draft draft)
    {
        Tally.Clear();
        for (var job = 0; job < jobs.Length; job++)
        {
            Count(draft, job, 1);
        }

        MeasureTeams();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count(Draft draft, int job, int sign)
    {
        if (draft.Ways[job] is { Position: >= 0 } way)
        {
            Tally.Add(jobs[job], way.Mode, draft.Team(job), draft.Lengths[job], sign);
        }
    }

    public void MeasureTeams()
    {
        if (MeasuresTeams)
        {
            Tally.MeasureTeams();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MeasureTimes(Draft draft)
    {
        var values = Tally.Values;
        values[(int)Measure.Makespan] = draft.Makespan;
        values[(int)Measure.Lateness] = Needs(Measure.Lateness) ? Tally.Past(instance.DueDates, draft.Ends) : 0;
        values[(int)Measure.ProjectTime] = Needs(Measure.ProjectTime) ? Tally.Past(instance.ProjectTimes, draft.Ends) : 0;
        values[(int)Measure.Overrun] = Needs(Measure.Overrun) ? Tally.Past(instance.SoftDeadlines, draft.Ends) : 0;
        var changes = 0;
        for (var job = 0; job < jobs.Length && Needs(Measure.Changes); job++)
        {
            changes += Tally.IsChanged(jobs[job], draft.Starts[job], draft.Team(job)) ? 1 : 0;
        }

        values[(int)Measure.Changes] = changes;
    }

    /// <summary>Fills in a fitness from what has been measured.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(Draft draft, Fitness fitness)
    {
        fitness.Violation = draft.Missed / usualMakespan + (HasLimits ? Tally.Excess() : 0) + Tally.OverCaps();
        for (var rank = 0; rank < fitness.Values.Length; rank++)
        {
            fitness.Values[rank] = goal.Ranks[rank].ValueOf(Tally.Values);
        }
    }
}
