using Muster.Scheduling.Model;
using Muster.Solving;

namespace Muster.Scheduling.Explaining;

/// <summary>What one more person with a skill would bring.</summary>
/// <param name="Skill">The skill; null for a person without skills, where no seat needs any.</param>
/// <param name="Person">The person who was added.</param>
/// <param name="Status">How solving with them ended.</param>
public sealed record SkillGain(string? Skill, Person Person, SolveStatus Status)
{
    /// <summary>The measures of the best plan found with them; empty without one.</summary>
    public ImmutableDictionary<string, decimal> Measures { get; init; } = [];

    /// <summary>How much better each measure of the objective gets, negative for worse; empty unless both have a plan.</summary>
    public ImmutableDictionary<string, decimal> Gains { get; init; } = [];
}
