using Muster.Scheduling.Validation;

namespace Muster.Scheduling.Checking;

/// <summary>Lets started tasks go on in turn: each at once, or as soon as those before it leave room.</summary>
internal sealed class Resumption(ValidProblem source, RecordedWork work)
{
    private readonly Dictionary<object, List<Claim>> claims = new(ReferenceEqualityComparer.Instance);

    /// <summary>The task with the rest of its work at the earliest time from the present on.</summary>
    public PlacedTask Earliest(PlacedTask task, int present, int done, int rest)
    {
        var working = new WorkingTime(source.Timeline, task);
        PlacedTask From(int point, int length) => task with
        {
            End = Math.Min(working.EndOf(point, length), source.Timeline.Horizon),
            Record = task.Record! with { Resume = working.NextWorking(point), Rest = length },
        };

        // Counted from its start, it also holds its people through a pause that has already begun.
        if (
            task.Team.All(member => work.FreeFrom(member.Person) <= task.Start) &&
            From(task.Start, done + rest) is var whole &&
            HasRoom(whole))
        {
            return whole;
        }

        var ends = Pool.NeedsOf(source, task).SelectMany(need => ClaimsOn(need.Owner)).Select(claim => claim.To);
        return ends.Where(end => end > present).Append(present).Order().Select(point => From(point, rest)).First(HasRoom);
    }

    public PlacedTask Book(PlacedTask task)
    {
        foreach (var need in Pool.NeedsOf(source, task))
        {
            claims[need.Owner] = [.. ClaimsOn(need.Owner), new Claim(task, need.Amount)];
        }

        return task;
    }

    private List<Claim> ClaimsOn(object owner) => claims.GetValueOrDefault(owner) ?? [];

    private bool HasRoom(PlacedTask task) => Pool.NeedsOf(source, task).All(need =>
    {
        var others = ClaimsOn(need.Owner).FindAll(other => other.From < task.End && task.HoldsFrom < other.To);
        decimal HeldAt(int point) => others.Where(other => other.From <= point && point < other.To).Sum(other => other.Amount);
        return others.TrueForAll(other => HeldAt(Math.Max(other.From, task.HoldsFrom)) + need.Amount <= need.Capacity);
    });
}
