using System.Globalization;
using Muster.Scheduling.Model;
using Muster.Scheduling.Validation;

namespace Muster.Formats.MsProject;

/// <summary>Numbers a schedule's tasks, puts each phase above its tasks, and works out what the file says of each.</summary>
internal sealed class ExportOutline
{
    private const int LargestKeptUid = 2_000_000_000;

    private readonly ScheduleProblem problem;
    private readonly ProblemIndex index;
    private readonly PlanClock clock;
    private readonly Dictionary<string, ScheduledTask> plan;
    private readonly Dictionary<string, int> uids = [];

    public ExportOutline(ScheduleProblem problem, IEnumerable<ScheduledTask> plan, PlanClock clock)
    {
        (this.problem, this.clock) = (problem, clock);
        this.plan = plan.ToDictionary(task => task.Id);
        index = ValidProblem.Of(problem).Index;
        var last = problem.Tasks.Max(task => OwnUid(task.Id)) ?? 0;
        foreach (var task in problem.Tasks)
        {
            uids[task.Id] = OwnUid(task.Id) ?? ++last;
        }

        Tasks = [.. Below(-1, "")];
    }

    public ImmutableArray<ExportedTask> Tasks { get; }

    public int UidOf(string task) => uids[task];

    // An id that is a plain number stays, so that a plan that came from MS Project keeps its UIDs.
    private static int? OwnUid(string id) =>
        int.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out var uid) && id[0] != '0' && uid <= LargestKeptUid
            ? uid
            : null;

    private IEnumerable<ExportedTask> Below(int parent, string prefix) => index.Children[parent].SelectMany((task, position) =>
    {
        var outline = FormattableString.Invariant($"{prefix}{position + 1}");
        return Below(task, $"{outline}.").Prepend(Describe(problem.Tasks[task], outline));
    });

    private ExportedTask Describe(ProjectTask task, string outline)
    {
        var planned = plan[task.Id];
        var stated = index.Modes[task.Id].FirstOrDefault(mode => mode.Name == planned.Mode)?.Duration ?? task.Duration;
        var isElapsed = !planned.IsPhase && clock.IsElapsed(stated);
        var team = MembersOf(task, planned)
            .Select(member => (Person: index.People[member.Person], Load: LoadOf(task, member)))
            .ToImmutableArray();
        var materials = planned.IsPhase ? [] : MaterialsOf(planned).ToImmutableArray();
        var explained = team.Sum(member => (problem.People[member.Person].Rate ?? 0) * member.Load * planned.Duration)
            + materials.Sum(material => (problem.Resources[material.Resource].Price ?? 0) * material.Amount);
        return new ExportedTask(task, planned, uids[task.Id], outline)
        {
            Start = clock.Start(planned),
            Finish = clock.End(planned),
            Duration = clock.Time(isElapsed ? stated!.Value : planned.Duration),
            IsElapsed = isElapsed,
            Team = team,
            Materials = materials,
            FixedCost = Math.Max(0, Math.Round(planned.Cost - explained, 2)),
        };
    }

    // A milestone has no team, but MS Project shows who answers for it.
    private static IEnumerable<TeamMember> MembersOf(ProjectTask task, ScheduledTask planned) =>
        planned is { IsPhase: false, Duration: 0, Team: [] }
            ? task.Assigned.Select(owner => new TeamMember(owner.Person))
            : planned.Team;

    private decimal LoadOf(ProjectTask task, TeamMember member) =>
        task.Assigned.FirstOrDefault(assigned => assigned.Person == member.Person)?.Load
        ?? index.Roles[task.Id].FirstOrDefault(role => role.Name == member.Role)?.Load
        ?? task.Load
        ?? 1;

    private IEnumerable<(int Resource, decimal Amount)> MaterialsOf(ScheduledTask planned) =>
        from use in index.Uses[planned.Id].Concat(planned.Duration > 0 ? index.Uses[null] : [])
        where (use.Mode is null || use.Mode == planned.Mode)
            && (use.Person is null || planned.Team.Any(member => member.Person == use.Person))
        group (use.Amount ?? 0) + ((use.Rate ?? 0) * planned.Duration) by index.Resources[use.Resource] into amounts
        where problem.Resources[amounts.Key].Kind == ResourceKind.Consumable && amounts.Sum() > 0
        select (amounts.Key, amounts.Sum());
}
