namespace Muster.Filling;

/// <summary>What one offer gets of the next candidates.</summary>
/// <param name="Offer">The offer.</param>
/// <param name="People">How many of the candidates go to it.</param>
public sealed record OfferOutlook(Offer Offer, int People)
{
    /// <summary>What those people earn.</summary>
    public decimal Profit => People * Offer.Profit;

    /// <summary>Its filled ÷ capacity then; 1 for an offer that asks for nobody.</summary>
    public decimal FillRatio => Offer.Capacity == 0 ? 1 : (decimal)(Offer.Filled + People) / Offer.Capacity;
}

/// <summary>Where the next candidates go when an order is followed.</summary>
/// <param name="Candidates">How many people come.</param>
/// <param name="Offers">Each offer's share, in the problem's order.</param>
public sealed record FillOutlook(int Candidates, ImmutableArray<OfferOutlook> Offers)
{
    /// <summary>How many of them get a position.</summary>
    public int Placed => Offers.Sum(offer => offer.People);

    /// <summary>What they earn together.</summary>
    public decimal Profit => Offers.Sum(offer => offer.Profit);

    /// <summary>The lowest fill ratio of any offer then.</summary>
    public decimal LowestFillRatio => Offers.Min(offer => offer.FillRatio);

    /// <summary>Follows an order for so many candidates. Those beyond the last position stay unplaced.</summary>
    public static FillOutlook After(FillProblem problem, IEnumerable<string> order, int candidates)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(order);
        ArgumentOutOfRangeException.ThrowIfNegative(candidates);
        var people = order.Take(candidates).CountBy(id => id).ToDictionary();
        return new(candidates, [.. problem.Offers.Select(offer => new OfferOutlook(offer, people.GetValueOrDefault(offer.Id)))]);
    }
}
