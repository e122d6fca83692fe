using Muster.Solving;

namespace Muster.Filling;

/// <summary>Proves small problems by dynamic programming over how many people each offer has been given.</summary>
internal static class StateTable
{
    private const int MostStates = 2_000_000;

    public static bool Fits(FillLadder ladder) =>
        ladder.Offers.Aggregate(1.0, (states, offer) => states * (offer.Open + 1)) <= MostStates;

    /// <summary>The best order; null when the allowance runs out.</summary>
    public static int[]? BestOrder(FillLadder ladder, FillGoal goal, Allowance allowance)
    {
        // A state is a number whose digits are the people given to each offer that has room.
        int[] offers = [.. Enumerable.Range(0, ladder.Offers.Length).Where(offer => ladder.Offers[offer].Open > 0)];
        var strides = StridesOf(ladder, offers);
        var best = new Worth[strides[^1]];
        var lastServed = new byte[best.Length];
        var served = new int[offers.Length];
        for (var state = 1; state < best.Length; state++)
        {
            if (state % 4096 == 0 && allowance.IsSpent)
            {
                return null;
            }

            for (var digit = 0; ++served[digit] > ladder.Offers[offers[digit]].Open; digit++)
            {
                served[digit] = 0;
            }

            lastServed[state] = BestLastDigit(best, state, served, strides);
            best[state] = best[state - strides[lastServed[state]]] + goal.Of(Standing(ladder, offers, served));
        }

        var order = new int[ladder.Positions];
        for (var (turn, state) = (order.Length - 1, best.Length - 1); turn >= 0; turn--)
        {
            order[turn] = offers[lastServed[state]];
            state -= strides[lastServed[state]];
        }

        return order;
    }

    /// <summary>What one more person for each offer adds to a state, and last the number of states.</summary>
    private static int[] StridesOf(FillLadder ladder, int[] offers)
    {
        var strides = new int[offers.Length + 1];
        strides[0] = 1;
        for (var digit = 0; digit < offers.Length; digit++)
        {
            strides[digit + 1] = strides[digit] * (ladder.Offers[offers[digit]].Open + 1);
        }

        return strides;
    }

    private static byte BestLastDigit(Worth[] best, int state, int[] served, int[] strides)
    {
        var chosen = -1;
        for (var digit = served.Length - 1; digit >= 0; digit--)
        {
            if (served[digit] > 0 && (chosen < 0 || best[state - strides[digit]].Beats(best[state - strides[chosen]])))
            {
                chosen = digit;
            }
        }

        return (byte)chosen;
    }

    /// <summary>What passing through a state adds to the measures.</summary>
    private static Trio Standing(FillLadder ladder, int[] offers, int[] served)
    {
        var (profit, priority, lowest, people) = (0.0, 0.0, 1.0, 0);
        for (var digit = 0; digit < offers.Length; digit++)
        {
            profit += served[digit] * ladder.Gains[offers[digit]].Profit;
            priority += served[digit] * ladder.Gains[offers[digit]].Priority;
            lowest = Math.Min(lowest, ladder.Ratio(offers[digit], served[digit]));
            people += served[digit];
        }

        return new Trio(profit, priority, lowest * ladder.CountedAt(people - 1));
    }
}
