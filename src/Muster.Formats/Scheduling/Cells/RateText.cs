using Muster.Formats.Tables;
using Muster.Scheduling.Model;

namespace Muster.Formats.Scheduling;

/// <summary>
/// Reads an amount for each unit of time. <c>$50/h</c>, or 50 under <c>Hourly rate</c>, is converted to the plan's unit.
/// </summary>
internal static class RateText
{
    public static CellType<decimal?> Type { get; } = new("rate", CellShape.Money, input => Read(input), CellTypes.WriteNumber);

    public static CellType<decimal?> Amount { get; } =
        new("rate", CellShape.Quantity, input => Read(input), CellTypes.WriteNumber);

    private static decimal Read(CellInput input)
    {
        var parts = input.Text.Replace(" per ", "/", StringComparison.OrdinalIgnoreCase).Split('/', 2);
        var amount = input.Number(parts[0].Trim());
        var period = parts.Length == 2 ? parts[1] : input.HeadingUnit.Split('/')[^1].Split(' ')[^1];
        var unit = LengthText.UnitOf(period)?.Unit;
        if (unit is null && (parts.Length == 2 || Names.Key(period) is "year" or "yr" or "annual" or "annum"))
        {
            throw new FormatException("Give the rate for an hour, a day, a week or a month, such as 50/h.");
        }

        return unit is null or LengthUnit.Default
            ? amount
            : amount * LengthText.MinutesIn(LengthUnit.Default, input.Row) / LengthText.MinutesIn(unit.Value, input.Row);
    }
}
