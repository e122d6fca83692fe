using Muster.Scheduling.Compiled;

namespace Muster.Scheduling.Exact.Neighbourhoods;

/// <summary>
/// The plans near one plan. A run of jobs may move: some are free, and the others keep their teams and order. Earlier
/// jobs stay where they are, and later ones can only come forward together, so the model is small on any problem.
/// </summary>
internal sealed class Part
{
    public const int MostMoving = 160;

    private const int MostNewcomers = 8;

    private readonly Instance instance;
    private readonly Plan plan;
    private readonly Random random;
    private readonly int[] earlier;
    private readonly int[] moving;
    private readonly int[] later;
    private readonly HashSet<int> free;
    private readonly PartialOrder order;

    public Part(Instance instance, Plan plan, Neighbourhood kind, Random random)
    {
        (this.instance, this.plan, this.random) = (instance, plan, random);
        int[] jobs = [.. instance.Order.Where(job => !instance.Jobs[job].IsPhase).OrderBy(job => plan.Jobs[job].Start)];
        var count = Math.Min(jobs.Length, MostMoving);
        var first = Math.Clamp(random.Next(-count / 2, jobs.Length - count / 2 + 1), 0, jobs.Length - count);
        (earlier, moving, later) = (jobs[..first], jobs[first..(first + count)], jobs[(first + count)..]);
        free = kind.Pick(moving, plan, random);
        var kept = Array.FindAll(moving, job => !free.Contains(job));
        order = new PartialOrder(instance, plan);
        order.AddPeople(kept);
        order.AddRenewables(kind.Freeing == Freeing.Teams ? moving : kept);
    }

    public Attempt Attempt(Challenge challenge)
    {
        var opens = earlier.Length == 0 ? 0 : plan.Jobs[moving[0]].Start;
        var lastEnd = earlier.Concat(moving).Select(job => plan.Jobs[job].End).DefaultIfEmpty().Max();
        var room = (lastEnd - opens) / 8 + 1;
        var closes = (int)Math.Min((long)lastEnd + room, instance.Timeline.Horizon);
        var gain = MostGain(room);
        var jobs = instance.Jobs.Zip(plan.Jobs, FixedTeams.Of).ToArray();
        foreach (var job in moving)
        {
            var own = free.Contains(job) ? Thinned(instance.Jobs[job], plan.Jobs[job]) : jobs[job];
            jobs[job] = own with { Release = Math.Max(own.Release, opens), Deadline = Math.Min(own.Deadline, closes) };
        }

        foreach (var job in earlier.Concat(later))
        {
            jobs[job] = jobs[job] with { Pin = plan.Jobs[job].Start, Deadline = plan.Jobs[job].End };
        }

        var block = gain > 0 ? later : [];
        foreach (var job in block)
        {
            jobs[job] = jobs[job] with { Pin = null, Release = plan.Jobs[job].Start - gain };
        }

        var horizon = plan.Jobs.Select(job => job.End).Append(closes).Max();
        var scope = new Scope(challenge.Objective, challenge.Limits, Reach.Closed, horizon)
        {
            IsLocal = true,
            Order = order.Pairs,
            Block = [.. block],
            MostDelay = gain,
            Apart =
            [
                .. earlier.Where(job => plan.Jobs[job].End <= opens - gain),
                .. later.Where(job => plan.Jobs[job].Start - gain >= closes),
            ],
        };
        return new Attempt(instance with { Jobs = [.. jobs] }, scope, challenge) { Original = plan };
    }

    /// <summary>How far the later jobs may come forward: not at all if that would change the span of one.</summary>
    private int MostGain(int room)
    {
        if (later.Length == 0 || Horizons.CalendarsOf(instance).Any() ||
            later.Any(job => instance.Jobs[job].Modes.Any(mode => mode.Elapsed > 0)))
        {
            return 0;
        }

        return Math.Min(room, later.Min(job => plan.Jobs[job].Start - (instance.Jobs[job].Pin ?? instance.Jobs[job].Release)));
    }

    /// <summary>Keeps the job's team and a few other candidates, among whom those with other free jobs come first.</summary>
    private Job Thinned(Job job, Placement placement)
    {
        var team = placement.Team.Select(seat => seat.Member.Person).ToHashSet();
        var involved = free.SelectMany(other => plan.Jobs[other].Team).Select(seat => seat.Member.Person).ToHashSet();
        Crew Thin(Crew crew)
        {
            var ranked = crew.Candidates.OrderBy(member =>
                team.Contains(member.Person) ? -1 : random.NextDouble() * (involved.Contains(member.Person) ? 0.3 : 1));
            return crew with
            {
                Candidates = [.. ranked.Take(team.Count + crew.Min + MostNewcomers).OrderBy(member => member.Person)],
            };
        }

        return job with { Modes = [.. job.Modes.Select(mode => mode with { Crews = [.. mode.Crews.Select(Thin)] })] };
    }
}
