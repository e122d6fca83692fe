using Muster.Filling;

namespace Muster.Methods.Generation;

/// <summary>Makes up an agency's offers, with the ranges of the real lists in Table II of Myszkowski et al. (2025).</summary>
public static class OfferGenerator
{
    /// <summary>A list of many small offers and a few large ones, some of them partly filled.</summary>
    /// <param name="offers">How many offers there are.</param>
    /// <param name="mostOpen">The most open positions of one offer.</param>
    /// <param name="seed">The same arguments give the same list.</param>
    public static FillProblem Generate(int offers = 99, int mostOpen = 67, int seed = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(offers);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(mostOpen);
        var chance = new Chance(seed);
        return new FillProblem { Offers = [.. Enumerable.Range(0, offers).Select(Draw)] };

        Offer Draw(int index)
        {
            var open = chance.Skewed(Math.Min(2, mostOpen), mostOpen);
            var filled = chance.Skewed(0, open);
            return new Offer(Networks.Id("o", index), open + filled)
            {
                Client = Networks.Id("Client ", chance.Below((offers + 2) / 3)),
                Filled = filled,
                Profit = chance.Between(128, 361) * 0.01m,
                Priority = chance.Between(0, 3),
            };
        }
    }
}
