namespace Muster.Filling;

/// <summary>An order's three measures, or a factor for each.</summary>
internal readonly record struct Trio(double Profit, double Priority, double Balance)
{
    public double this[string measure] => measure switch
    {
        FillMeasures.Profit => Profit,
        FillMeasures.Priority => Priority,
        _ => Balance,
    };

    public static Trio operator +(Trio a, Trio b) => new(a.Profit + b.Profit, a.Priority + b.Priority, a.Balance + b.Balance);

    public static Trio Of(Func<string, double> value) =>
        new(value(FillMeasures.Profit), value(FillMeasures.Priority), value(FillMeasures.Balance));

    public double Dot(Trio other) => (Profit * other.Profit) + (Priority * other.Priority) + (Balance * other.Balance);
}

/// <summary>A value on each rank of the objective. A later rank only breaks ties.</summary>
internal readonly record struct Worth(double First, double Second, double Third) : IComparable<Worth>
{
    // Equal sums that were added up in different orders differ in their last bits, and must still tie.
    private const double Noise = 1e-13;

    public static Worth operator +(Worth a, Worth b) => new(a.First + b.First, a.Second + b.Second, a.Third + b.Third);

    public static Worth operator /(Worth a, double divisor) => new(a.First / divisor, a.Second / divisor, a.Third / divisor);

    public bool Beats(Worth other) => CompareTo(other) > 0;

    public int CompareTo(Worth other)
    {
        var order = Compare(First, other.First);
        order = order != 0 ? order : Compare(Second, other.Second);
        return order != 0 ? order : Compare(Third, other.Third);
    }

    private static int Compare(double a, double b) => Math.Abs(a - b) <= Noise * Math.Abs(a) ? 0 : a.CompareTo(b);
}
