namespace Muster.Scheduling.Model;

/// <summary>A skill that a person has, or that a seat needs. A name converts to one without a level.</summary>
/// <param name="Skill">The skill's name; letter case does not matter.</param>
/// <param name="Level">The level held (1 when null), or the least level needed (any when null). 0 is a level.</param>
public sealed record SkillLevel(string Skill, decimal? Level = null)
{
    /// <summary>The skill without a level.</summary>
    public static implicit operator SkillLevel(string skill) => new(skill);
}
