using Muster.Scheduling.Model;
using Muster.Scheduling.Validation;

namespace Muster.Scheduling.Checking;

/// <summary>Tells who is on a task that has begun. That is a fact, so nobody's skills are questioned.</summary>
internal sealed class RecordedTeams(ValidProblem source, Abilities abilities)
{
    private readonly TeamRules teams = new(source, abilities, new Findings(source.Timeline));

    /// <summary>Those assigned and those of the earlier plan, or else the only people who can do the task.</summary>
    public ImmutableArray<Member> Of(PlacedTask task, EarlierTask? earlier, bool isFinished)
    {
        var seats = SeatRule.Of(source, task);
        var before = earlier?.Team.Where(member => source.Index.People.ContainsKey(member.Person)).ToList() ?? [];
        var assigned = task.Task.Assigned.Select(named =>
            before.Find(member => member.Person == named.Person) ?? new TeamMember(named.Person));
        var known = isFinished && before.Count > 0 ? before : [.. assigned.Union(before).Take(seats.Sum(seat => seat.Most))];
        if (known.Count == 0 && earlier is null)
        {
            var able = source.Problem.People.Where(person => seats.Any(seat => CanSit(task, person, seat))).ToList();
            known = able.Count == seats.Sum(seat => seat.Least) ? able.ConvertAll(person => new TeamMember(person.Id)) : known;
        }

        return teams.Read(task, [.. known]);
    }

    public bool IsShortHanded(PlacedTask task) =>
        SeatRule.Of(source, task).Any(seat => task.Team.Count(member => member.Seat.Role == seat.Role) < seat.Least);

    public bool CanSit(PlacedTask task, Person person, SeatRule seat) =>
        abilities.Fits(person, seat) && abilities.EstimateOf(task.Task, person) is not { Allowed: false };
}
