namespace Muster.Solving;

/// <summary>A checker's verdict on a plan.</summary>
/// <param name="Violations">Each rule that the plan breaks.</param>
/// <param name="Measures">The plan's measures by name, in the user's units.</param>
public record CheckReport(ImmutableArray<Violation> Violations, ImmutableDictionary<string, decimal> Measures)
{
    /// <summary>Whether the plan obeys every rule.</summary>
    public bool IsValid => Violations.IsEmpty;

    /// <summary>Stops a solver's faulty plan from reaching a user.</summary>
    internal void ThrowIfInvalid()
    {
        if (!IsValid)
        {
            var broken = string.Join("; ", Violations.Take(5).Select(violation => violation.Message));
            throw new InvalidOperationException($"Muster built a plan that its own checker rejects: {broken}");
        }
    }
}
