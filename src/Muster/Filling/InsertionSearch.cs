using Muster.Solving;

namespace Muster.Filling;

/// <summary>Local search that moves one position to a later turn, which lets all those between come one turn sooner.</summary>
internal static class InsertionSearch
{
    private const int Reach = 500;
    private const double Noise = 1e-13;

    /// <summary>Makes one pass of improving moves that do not overlap, so that each one's gain is exact.</summary>
    public static int[] Improve(FillLadder ladder, Trio factors, int[] start, Allowance allowance)
    {
        var order = (int[])start.Clone();
        var lowest = LowestRatios(ladder, order);
        var gains = Array.ConvertAll(ladder.Gains, factors.Dot);
        var least = Noise * Math.Abs(factors.Dot(ladder.Measure(order)));
        var served = new int[gains.Length];
        for (var from = 0; from < order.Length && !allowance.IsSpent;)
        {
            var offer = order[from];
            var (change, bestChange, bestTurn, given) = (0.0, least, from, served[offer]);
            for (var to = from + 1; to < Math.Min(order.Length, from + Reach); to++)
            {
                // After turn to - 1, all is now as it was after turn to, but for the one person who was put back.
                given += order[to] == offer ? 1 : 0;
                var ratio = Math.Min(lowest[to], ladder.Ratio(offer, given));
                change += gains[order[to]] - gains[offer] + (
                    factors.Balance * ladder.CountedAt(to - 1) * (ratio - lowest[to - 1]));
                (bestChange, bestTurn) = change > bestChange ? (change, to) : (bestChange, bestTurn);
            }

            Array.Copy(order, from + 1, order, from, bestTurn - from);
            order[bestTurn] = offer;
            while (from <= bestTurn)
            {
                served[order[from++]]++;
            }
        }

        return order;
    }

    /// <summary>The lowest ratio after each turn: the lowest from which any later turn lifts an offer.</summary>
    private static double[] LowestRatios(FillLadder ladder, int[] order)
    {
        var served = ladder.Offers.Select(offer => offer.Open).ToArray();
        var lowest = new double[order.Length];
        var ratio = 1.0;
        for (var turn = order.Length - 1; turn >= 0; turn--)
        {
            lowest[turn] = ratio;
            ratio = Math.Min(ratio, ladder.Ratio(order[turn], --served[order[turn]]));
        }

        return lowest;
    }
}
