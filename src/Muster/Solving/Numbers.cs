using System.Globalization;

namespace Muster.Solving;

/// <summary>Exact arithmetic for turning a planner's decimals into the solvers' whole numbers.</summary>
internal static class Numbers
{
    public static long Gcd(long first, long second)
    {
        while (second != 0)
        {
            (first, second) = (second, first % second);
        }

        return Math.Abs(first);
    }

    /// <summary>The quotient rounded up, for a divisor above 0.</summary>
    public static long CeilingDivide(long dividend, long divisor) => dividend / divisor + (dividend % divisor > 0 ? 1 : 0);

    /// <summary>The same number without trailing zeros, since a quotient takes the smallest scale that holds it.</summary>
    public static decimal Trim(decimal value) => value / 1.0000000000000000000000000000m;

    /// <summary>Every digit of the number, without trailing zeros and the same under every locale.</summary>
    public static string Digits(decimal value) => value.ToString("0.############################", CultureInfo.InvariantCulture);

    /// <summary>The most decimal places that any of the numbers needs.</summary>
    public static int Places(IEnumerable<decimal?> values) => values.Max(value => (int?)Trim(value ?? 0).Scale) ?? 0;

    public static decimal PowerOfTen(int exponent) => (decimal)Math.Pow(10, exponent);
}
