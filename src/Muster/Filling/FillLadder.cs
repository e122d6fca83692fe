namespace Muster.Filling;

/// <summary>
/// A problem as the solvers see it. The lowest fill ratio climbs a ladder of the distinct ratios k ÷ capacity, and takes
/// a step once every position that lifts an offer from the ratio below is filled. An order is a list of offer indexes.
/// </summary>
internal sealed class FillLadder
{
    private readonly double lowestRatio = 1;

    public FillLadder(FillProblem problem, BalanceKind balance)
    {
        Offers = problem.Offers;
        Balance = balance;
        Gains = [.. Offers.Select(offer => new Trio((double)offer.Profit, (double)offer.Priority, 0))];
        FirstPosition = new int[Offers.Length + 1];
        for (var offer = 0; offer < Offers.Length; offer++)
        {
            FirstPosition[offer + 1] = FirstPosition[offer] + Offers[offer].Open;
        }

        OfferOf = new int[FirstPosition[^1]];
        StepOf = new int[Positions];
        var (ratios, byRatio) = SortedRatios();
        lowestRatio = Positions > 0 ? ratios[0] : 1;
        Rises = Climb(ratios, byRatio);
        Bests = new Trio(Best(offer => offer.Profit), Best(offer => offer.Priority), BalanceOf(EarliestSteps()));
    }

    public ImmutableArray<Offer> Offers { get; }

    public BalanceKind Balance { get; }

    /// <summary>The profit and priority of one position of each offer.</summary>
    public Trio[] Gains { get; }

    /// <summary>Positions are numbered offer by offer; the last entry is their count.</summary>
    public int[] FirstPosition { get; }

    public int[] OfferOf { get; }

    /// <summary>The step that waits for each position.</summary>
    public int[] StepOf { get; }

    /// <summary>How far each step lifts the lowest ratio.</summary>
    public double[] Rises { get; }

    /// <summary>The best that each measure could reach alone.</summary>
    public Trio Bests { get; }

    public int Positions => OfferOf.Length;

    public Trio Measure(ReadOnlySpan<int> order)
    {
        var (profit, priority) = (0.0, 0.0);
        for (var turn = 0; turn < order.Length; turn++)
        {
            profit += Gains[order[turn]].Profit * (order.Length - turn);
            priority += Gains[order[turn]].Priority * (order.Length - turn);
        }

        return new Trio(profit, priority, BalanceOf(Steps(order)));
    }

    /// <summary>The turn, from 0, at which each step is taken.</summary>
    public int[] Steps(ReadOnlySpan<int> order)
    {
        var next = (int[])FirstPosition.Clone();
        var turns = new int[Rises.Length];
        for (var turn = 0; turn < order.Length; turn++)
        {
            turns[StepOf[next[order[turn]]++]] = turn;
        }

        for (var step = 1; step < turns.Length; step++)
        {
            turns[step] = Math.Max(turns[step], turns[step - 1]);
        }

        return turns;
    }

    /// <summary>The turns of the steps when the emptiest offer is always served.</summary>
    public int[] EarliestSteps()
    {
        var turns = new int[Rises.Length];
        foreach (var step in StepOf)
        {
            turns[step]++;
        }

        for (var step = 0; step < turns.Length; step++)
        {
            turns[step] += step == 0 ? -1 : turns[step - 1];
        }

        return turns;
    }

    /// <summary>How many times balance counts a rise that happens at this turn.</summary>
    public double Counted(int turn)
    {
        double left = Positions - turn;
        return Balance == BalanceKind.Cumulative ? left * (left + 1) / 2 : left;
    }

    /// <summary>How many times balance counts the lowest ratio after this turn.</summary>
    public double CountedAt(int turn) => Balance == BalanceKind.Cumulative ? Positions - turn : 1;

    /// <summary>Doubles order and equate these fractions exactly, since capacities are below 2^26.</summary>
    public double Ratio(int offer, int served) =>
        Offers[offer].Capacity == 0 ? 1 : (double)(Offers[offer].Filled + served) / Offers[offer].Capacity;

    private double BalanceOf(int[] turns)
    {
        var balance = lowestRatio * Counted(0);
        for (var step = 0; step < turns.Length; step++)
        {
            balance += Rises[step] * Counted(turns[step]);
        }

        return balance;
    }

    /// <summary>The best profit or priority alone. Decimals keep a best of exactly 0 from looking like a tiny one.</summary>
    private double Best(Func<Offer, decimal> gain)
    {
        var (total, left) = (0m, (long)Positions);
        foreach (var offer in Offers.OrderByDescending(gain))
        {
            total += gain(offer) * (offer.Open * ((2 * left) - offer.Open + 1) / 2);
            left -= offer.Open;
        }

        return (double)decimal.Round(total, FillMeasures.Decimals);
    }

    private (double[] Ratios, int[] Positions) SortedRatios()
    {
        var ratios = new double[Positions];
        for (var offer = 0; offer < Offers.Length; offer++)
        {
            for (var position = FirstPosition[offer]; position < FirstPosition[offer + 1]; position++)
            {
                OfferOf[position] = offer;
                ratios[position] = Ratio(offer, position - FirstPosition[offer]);
            }
        }

        var positions = Enumerable.Range(0, Positions).ToArray();
        Array.Sort(ratios, positions);
        return (ratios, positions);
    }

    private double[] Climb(double[] ratios, int[] byRatio)
    {
        var rises = new List<double>();
        for (var i = 0; i < Positions; i++)
        {
            StepOf[byRatio[i]] = rises.Count;
            if (i + 1 == Positions || ratios[i + 1] != ratios[i])
            {
                // Subtracting the doubles would lose most digits of a small rise.
                var low = Fraction(byRatio[i]);
                var high = i + 1 == Positions ? (Filled: 1, Capacity: 1) : Fraction(byRatio[i + 1]);
                rises.Add((double)((high.Filled * low.Capacity) - (low.Filled * high.Capacity)) / (low.Capacity * high.Capacity));
            }
        }

        return [.. rises];
    }

    private (long Filled, long Capacity) Fraction(int position)
    {
        var offer = OfferOf[position];
        return (Offers[offer].Filled + position - FirstPosition[offer], Offers[offer].Capacity);
    }
}
