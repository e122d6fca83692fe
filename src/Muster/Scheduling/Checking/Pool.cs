using Muster.Scheduling.Model;

namespace Muster.Scheduling.Checking;

/// <summary>What a task holds of a pool, from one point up to another.</summary>
internal sealed record Claim(PlacedTask Task, decimal Amount, int From, int To);

/// <summary>Something that tasks hold while they run.</summary>
/// <param name="Owner">The <see cref="Person"/> or <see cref="Resource"/>; null for the seats of <c>max_people_at_once</c>.</param>
/// <param name="Capacity">The most that may be held at once.</param>
/// <param name="Claims">What each task holds.</param>
internal sealed record Pool(object? Owner, decimal Capacity, ImmutableArray<Claim> Claims)
{
    public static IEnumerable<Pool> AllOf(PlacedPlan plan)
    {
        var problem = plan.Problem;
        var holders = plan.Leaves.Where(task => !task.IsMilestone && task.Start < task.End).ToList();
        var loads = holders.SelectMany(task => task.Team, (task, member) => (member.Position, Claim: ClaimOf(task, Cut(member.Load))))
            .ToLookup(seat => seat.Position, seat => seat.Claim);
        foreach (var (position, person) in problem.People.Index())
        {
            yield return new Pool(person, Cut(person.Capacity ?? 1), [.. loads[position]]);
        }

        var amounts = holders.SelectMany(task => task.Uses, (task, use) => (task, use)).ToLookup(held => held.use.Resource);
        foreach (var resource in problem.Resources.Where(resource => resource is { Kind: ResourceKind.Renewable, Capacity: not null }))
        {
            var claims = amounts[resource.Id].GroupBy(held => held.task.Position)
                .Select(rows => ClaimOf(rows.First().task, rows.Sum(held => Cut(held.use.Amount ?? 0))));
            yield return new Pool(resource, Cut(resource.Capacity!.Value), [.. claims.Where(claim => claim.Amount > 0)]);
        }

        if (problem.Settings.MaxPeopleAtOnce is { } seats)
        {
            yield return new Pool(null, seats, [.. holders.Where(task => !task.Team.IsEmpty).Select(task => ClaimOf(task, task.Team.Length))]);
        }
    }

    private static Claim ClaimOf(PlacedTask task, decimal amount) => new(task, amount, task.Start, task.End);

    private static decimal Cut(decimal amount) => Math.Round(amount, 4, MidpointRounding.ToZero);
}
