using System.Diagnostics;
using Google.OrTools.Sat;
using Muster.Scheduling;
using Muster.Scheduling.Model;
using Muster.Solving;

namespace Muster.Benchmarks;

/// <summary>
/// The rival: a plain CP-SAT model of the benchmark problems with default parameters, as an operations researcher would
/// write it. It has intervals, cumulatives, no-overlaps and redundant load constraints, and no help from Muster.
/// </summary>
internal sealed class Peer
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly ScheduleProblem problem;
    private readonly CpModel model = new();
    private readonly IntVar makespan;
    private readonly Dictionary<string, Activity> activities;

    public Peer(ScheduleProblem problem)
    {
        this.problem = problem;
        var modes = problem.Modes.ToLookup(mode => mode.Task);
        var roles = problem.Roles.ToLookup(role => role.Task);
        var releases = problem.Projects.ToDictionary(project => project.Id, project => (long)(project.Release?.Offset ?? 0));
        var inSeries = problem.Tasks.Sum(task => Lengths(task, modes[task.Id]).Max(mode => mode.Length));
        var horizon = releases.Values.DefaultIfEmpty().Max() + inSeries;
        makespan = model.NewIntVar(0, horizon, "");
        activities = problem.Tasks.ToDictionary(
            task => task.Id,
            task => NewActivity(
                task, Lengths(task, modes[task.Id]), roles[task.Id], releases.GetValueOrDefault(task.Project ?? ""), horizon));
        AddLinks();
        AddResources();
        AddPeople();
        model.Minimize(makespan);
    }

    public ScheduleResult Solve(SolveOptions options)
    {
        var seconds = Math.Max(0.01, (options.TimeLimit - clock.Elapsed).TotalSeconds);
        using var solver = new CpSolver();
        solver.StringParameters = $"num_workers:{options.Threads} max_time_in_seconds:{seconds} random_seed:{options.Seed}";
        var status = solver.Solve(model) switch
        {
            CpSolverStatus.Optimal => SolveStatus.Optimal,
            CpSolverStatus.Feasible => SolveStatus.Feasible,
            _ => SolveStatus.Unknown,
        };
        return new ScheduleResult
        {
            Status = status,
            Objective = Objective.Ranked(ScheduleMeasures.Makespan),
            Bound = (decimal)solver.BestObjectiveBound,
            Tasks = status == SolveStatus.Unknown
                ? []
                : [.. activities.Select(activity => Read(solver, activity.Key, activity.Value))],
        };
    }

    private static List<(string? Name, long Length)> Lengths(ProjectTask task, IEnumerable<TaskMode> modes) =>
        [.. modes.DefaultIfEmpty().Select(mode => (mode?.Name, (long)(mode?.Duration ?? task.Duration)!.Value.Amount))];

    private static ScheduledTask Read(CpSolver solver, string id, Activity activity) =>
        new(id, solver.Value(activity.Start), solver.Value(activity.End))
        {
            Mode = activity.Modes.First(mode => solver.BooleanValue(mode.IsChosen)).Name,
            Team =
            [
                .. activity.Seats.Where(seat => solver.BooleanValue(seat.IsTaken))
                    .Select(seat => new TeamMember(seat.Person, seat.Role)),
            ],
        };

    private static bool CanFill(Person person, Role role) =>
        role.Skills.All(need => person.Skills.Any(has => has.Skill == need.Skill && !(has.Level < need.Level)));

    private static long AmountIn(Option mode, IEnumerable<ResourceUse> uses) =>
        (long)uses.Where(use => (use.Mode ?? mode.Name) == mode.Name).Sum(use => use.Amount)!;

    private Activity NewActivity(
        ProjectTask task, List<(string? Name, long Length)> lengths, IEnumerable<Role> roles, long release, long horizon)
    {
        var (start, end) = (model.NewIntVar(release, horizon, ""), model.NewIntVar(release, horizon, ""));
        ILiteral NewChoice() => lengths.Count == 1 ? model.TrueLiteral() : model.NewBoolVar("");
        var modes = lengths.ConvertAll(mode => new Option(mode.Name, mode.Length, NewChoice()));
        var length = model.NewIntVar(lengths.Min(mode => mode.Length), lengths.Max(mode => mode.Length), "");
        model.AddExactlyOne(modes.Select(mode => mode.IsChosen));
        model.Add(length == LinearExpr.WeightedSum(modes.Select(mode => mode.IsChosen), modes.Select(mode => mode.Length)));
        model.Add(makespan >= end);
        var seats = new List<Seat>();
        Role[] own = task.Skills.IsEmpty ? [] : [new Role(task.Id, "") { Skills = task.Skills }];
        foreach (var role in roles.Concat(own).Where(_ => lengths[0].Length > 0))
        {
            var able = problem.People.Where(person => CanFill(person, role));
            var name = role.Name == "" ? null : role.Name;
            var added = able.Select(person => new Seat(person.Id, name, model.NewBoolVar(""))).ToList();
            model.Add(LinearExpr.Sum(added.Select(seat => seat.IsTaken)) == (role.People ?? 1));
            seats.AddRange(added);
        }

        return new Activity(start, end, model.NewIntervalVar(start, length, end, ""), modes, seats);
    }

    private void AddLinks()
    {
        foreach (var task in problem.Tasks)
        {
            foreach (var link in task.After)
            {
                model.Add(activities[task.Id].Start >= activities[link.Predecessor].End);
            }
        }
    }

    private void AddResources()
    {
        foreach (var resource in problem.Resources)
        {
            var capacity = (long)resource.Capacity!.Value;
            var cumulative = resource.Kind == ResourceKind.Renewable ? model.AddCumulative(capacity) : null;
            var total = LinearExpr.NewBuilder();
            foreach (var uses in problem.Uses.Where(use => use.Resource == resource.Id).GroupBy(use => use.Task!))
            {
                var activity = activities[uses.Key];
                var amounts = activity.Modes.ConvertAll(mode => AmountIn(mode, uses));
                var chosen = activity.Modes.ConvertAll(mode => mode.IsChosen);
                var amount = model.NewIntVar(amounts.Min(), amounts.Max(), "");
                model.Add(amount == LinearExpr.WeightedSum(chosen, amounts));
                cumulative?.AddDemand(activity.Interval, amount);
                var totals = amounts.Zip(activity.Modes, (own, mode) => cumulative is null ? own : own * mode.Length);
                total.AddWeightedSum(chosen, totals);
            }

            model.Add(total <= (cumulative is null ? LinearExpr.Constant(capacity) : capacity * makespan));
        }
    }

    private void AddPeople()
    {
        var seats = activities.Values
            .SelectMany(activity => activity.Seats, (activity, seat) => (Activity: activity, Seat: seat));
        foreach (var person in seats.GroupBy(taken => taken.Seat.Person))
        {
            var (intervals, load) = (new List<IntervalVar>(), LinearExpr.NewBuilder());
            foreach (var job in person.GroupBy(taken => taken.Activity, taken => taken.Seat.IsTaken))
            {
                var works = model.NewBoolVar("");
                model.Add(works == LinearExpr.Sum(job));
                intervals.Add(model.NewOptionalFixedSizeIntervalVar(job.Key.Start, job.Key.Modes[0].Length, works, ""));
                load.AddTerm(works, job.Key.Modes[0].Length);
            }

            model.AddNoOverlap(intervals);
            model.Add(load <= makespan);
        }

        // Redundant: no more people work at once, in each skill and in all, than there are.
        foreach (var roles in problem.Roles.GroupBy(role => role.Name).Select(same => same.ToList()).Append([.. problem.Roles]))
        {
            var able = roles.SelectMany(role => activities[role.Task].Seats.Where(seat => seat.Role == role.Name));
            var cumulative = model.AddCumulative(able.DistinctBy(seat => seat.Person).Count());
            foreach (var job in roles.GroupBy(role => role.Task))
            {
                cumulative.AddDemand(activities[job.Key].Interval, job.Sum(role => role.People ?? 1));
            }
        }
    }

    private sealed record Option(string? Name, long Length, ILiteral IsChosen);

    private sealed record Seat(string Person, string? Role, BoolVar IsTaken);

    private sealed record Activity(IntVar Start, IntVar End, IntervalVar Interval, List<Option> Modes, List<Seat> Seats);
}
