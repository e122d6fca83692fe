using Muster.Scheduling.Compiled;
using Muster.Scheduling.Exact.Rules;
using Muster.Scheduling.Exact.Sat;

namespace Muster.Scheduling.Exact;

/// <summary>The CP-SAT model of a problem within a scope.</summary>
internal sealed class ScheduleModel
{
    private readonly ImmutableArray<JobChoice> jobs;
    private readonly Timing? timing;

    /// <exception cref="OperationCanceledException">Building was cancelled.</exception>
    /// <exception cref="OverflowException">The problem's numbers are too large for CP-SAT.</exception>
    public ScheduleModel(Instance instance, QuickBounds quick, Scope scope, CancellationToken cancellation)
    {
        Sat = new SatModel(cancellation);
        jobs = [.. instance.Jobs.Select(job => new JobChoice(Sat, job))];
        new Spending(Sat, instance, jobs).AddLimits();
        CapacityRules.FitAlone(Sat, instance, jobs);
        if (scope.Reach != Reach.Timeless)
        {
            timing = new Timing(Sat, instance, quick, scope, jobs);
            new LinkRules(Sat, jobs, timing).Add();
            AddCapacities(new CapacityRules(Sat, instance, jobs, timing), scope);
        }

        var measures = new MeasureRules(Sat, instance, quick, jobs, timing);
        Objective = measures.Of(scope.Objective);
        foreach (var (rank, most) in scope.Limits)
        {
            Sat.AtMost(measures.Of(rank), most);
        }

        if (!scope.IsLocal)
        {
            measures.AddLoads();
            Symmetry.Break(Sat, instance, jobs);
        }
    }

    public SatModel Sat { get; }

    public Linear Objective { get; }

    /// <summary>The placements in a solution; all at 0 in a model without time.</summary>
    public Plan PlanIn(IList<long> solution)
    {
        Placement Timed(Placement placement, JobTimes? times) =>
            times is null
                ? placement
                : placement with { Start = (int)times.Start.ValueIn(solution), End = (int)times.End.ValueIn(solution) };
        return new Plan([.. jobs.Select((job, position) => Timed(job.In(solution), timing?[position]))]);
    }

    /// <summary>Makes the search begin near a plan.</summary>
    public void Hint(Plan plan)
    {
        var starts = timing is null ? [] : plan.Jobs.Select((placement, job) => (timing[job].Start, (long)placement.Start));
        Sat.Hint(starts.Concat(jobs.Zip(plan.Jobs).SelectMany(job => job.First.Like(job.Second))));
    }

    private static void AddCapacities(CapacityRules capacity, Scope scope)
    {
        capacity.AddRenewables();
        capacity.AddPeople();
        if (!scope.IsLocal)
        {
            capacity.AddPools();
        }
    }
}
