using System.Globalization;

namespace Muster.Solving;

/// <summary>Amounts as the linear models count them and as messages show them.</summary>
internal static class Amounts
{
    /// <summary>Money counts to four decimals, so that a spreadsheet's 4166.666666666667 can be solved exactly.</summary>
    public static decimal Money(decimal amount) => decimal.Round(amount, 4, MidpointRounding.AwayFromZero);

    public static string Text(decimal amount) => amount.ToString("#,0.######", CultureInfo.InvariantCulture);

    public static string People(decimal count) => count == 1 ? "1 person" : $"{Text(count)} people";
}
