namespace Muster.Planning;

/// <summary>Writes rates as small fractions, which keeps the integer programme exact and within 64 bits.</summary>
internal static class Rate
{
    /// <summary>
    /// The largest fraction that is not above the rate and has a denominator of at most <paramref name="most"/>. Times
    /// any count up to that, it has the same whole part as the rate, so 0.0833333333333333 loses nothing.
    /// </summary>
    public static (long Numerator, long Denominator) AsFraction(decimal rate, long most)
    {
        // The two fractions are neighbours in the Stern-Brocot tree, with the rate between them.
        var (p, q, highP, highQ) = ((long)rate, 1L, (long)rate + 1, 1L);
        while (q + highQ <= most && p != rate * q)
        {
            var (below, above) = ((rate * q) - p, highP - (rate * highQ));
            if (above <= below)
            {
                var steps = Steps(below, above, (most - q) / highQ);
                (p, q) = (p + (steps * highP), q + (steps * highQ));
            }
            else
            {
                var steps = Steps(above, below, (most - highQ) / q);
                steps -= steps * below == above ? 1 : 0;
                (highP, highQ) = (highP + (steps * p), highQ + (steps * q));
            }
        }

        return (p, q);
    }

    private static long Steps(decimal distance, decimal stride, long most) =>
        distance >= stride * (most + 1) ? most : (long)((distance - (distance % stride)) / stride);
}
