namespace Muster.Scheduling.Model;

/// <summary>A person whom the planner has put on a task. An id converts to one at the task's own load.</summary>
/// <param name="Person">The person's id.</param>
/// <param name="Load">The share of full time that this person gives (1 is 100%); null takes that of the seat.</param>
public sealed record Assignment(string Person, decimal? Load = null)
{
    /// <summary>The person, at the load of their seat.</summary>
    public static implicit operator Assignment(string person) => new(person);
}
