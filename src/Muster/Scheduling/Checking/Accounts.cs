using Muster.Scheduling.Model;

namespace Muster.Scheduling.Checking;

/// <summary>What tasks pay, consume and cost.</summary>
internal static class Accounts
{
    /// <summary>The task's length in units, not rounded.</summary>
    public static decimal TimeOf(this PlacedPlan plan, PlacedTask task) =>
        (decimal)(task.Length ?? Math.Max(0, task.End - task.Start)) * plan.Timeline.Step / plan.Timeline.Units.Unit;

    /// <summary>A member's pay and bonus.</summary>
    public static decimal EarningsOf(Member member, decimal time) =>
        (member.Estimate?.Cost ?? (member.Estimate?.Rate ?? member.Person.Rate ?? 0) * time * member.Load) +
        (member.Estimate?.Bonus ?? 0);

    /// <summary>What each of the task's <c>uses</c> rows consumes in so much time.</summary>
    public static IEnumerable<(Resource Resource, decimal Amount)> ConsumedBy(
        this PlacedPlan plan,
        PlacedTask task,
        decimal time) =>
        from use in task.Uses
        let resource = plan.Problem.Resources[plan.Index.Resources[use.Resource]]
        where resource.Kind == ResourceKind.Consumable
        select (resource, (use.Amount ?? 0) + (use.Rate ?? 0) * time);

    public static IEnumerable<(Resource Resource, decimal Amount)> ConsumedBy(this PlacedPlan plan, PlacedTask task) =>
        plan.ConsumedBy(task, plan.TimeOf(task));

    /// <summary>What the task costs if it takes so much time.</summary>
    public static decimal CostOf(this PlacedPlan plan, PlacedTask task, decimal time) =>
        (task.Task.Cost ?? 0) + (task.Mode?.Cost ?? 0) + task.Team.Sum(member => EarningsOf(member, time)) +
        plan.ConsumedBy(task, time).Sum(consumed => consumed.Amount * (consumed.Resource.Price ?? 0));

    public static decimal CostOf(this PlacedPlan plan, PlacedTask task) =>
        task.IsPhase ? 0 : plan.CostOf(task, plan.TimeOf(task));
}
