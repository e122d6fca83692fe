namespace Muster.Tests.Scheduling.Oracle;

/// <summary>Seeded random choices, in words that keep a generator readable.</summary>
internal sealed class Dice(int seed)
{
    // Neighbouring seeds give System.Random nearly the same first numbers.
    private readonly Random random = new(unchecked(seed * seed * 7919 + seed * 104_729));

    public bool Chance(int percent) => random.Next(100) < percent;

    /// <summary>A whole number, with both ends included.</summary>
    public int Between(int least, int most) => random.Next(least, most + 1);

    public T OneOf<T>(params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    /// <summary>One of the numbers in so many cases of a hundred, and otherwise none.</summary>
    public decimal? Maybe(int percent, params IReadOnlyList<decimal> choices) => Chance(percent) ? OneOf(choices) : null;

    public List<T> Some<T>(int percent, IEnumerable<T> items) => [.. items.Where(_ => Chance(percent))];

    public List<T> Shuffled<T>(IEnumerable<T> items) => [.. items.OrderBy(_ => random.Next())];
}
