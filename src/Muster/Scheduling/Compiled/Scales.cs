using Muster.Scheduling.Validation;
using Muster.Solving;

namespace Muster.Scheduling.Compiled;

/// <summary>
/// How many of the solvers' whole units make one of the planner's. Each scale is the least power of ten (times the
/// steps in a unit, for rates) that keeps all stated figures exact, unless totals would then grow too large.
/// </summary>
internal sealed class Scales
{
    /// <summary>Loads, capacities and renewable amounts are cut off at four decimals, so that three thirds fit in one.</summary>
    public const int Shares = 10_000;

    private const int MostPlaces = 9;
    private const double LargestTotal = 4e15;

    public Scales(ValidProblem source)
    {
        var (problem, timeline) = (source.Problem, source.Timeline);
        var divisor = Numbers.Gcd(timeline.Step, timeline.Units.Unit);
        (UnitsPerStepAbove, UnitsPerStepBelow) = (timeline.Step / divisor, timeline.Units.Unit / divisor);
        var sizes = new ProblemSizes(source);
        var loads = Numbers.Places(sizes.Loads);
        var amounts = Numbers.Places(sizes.Consumed.SelectMany(use => new[] { use.Amount, use.Rate }));
        var prices = Numbers.Places(problem.Resources.Select(resource => resource.Price));
        var money = Math.Max(Numbers.Places(sizes.Rates) + loads, Math.Max(Numbers.Places(sizes.Sums), prices + amounts));
        Money = Fit(money, UnitsPerStepBelow, sizes.MostMoney, "costs");
        Amount = Fit(amounts, UnitsPerStepBelow, sizes.MostConsumed, "amounts");
        Busy = Fit(Math.Min(loads, 6), 1, sizes.MostBusy * (double)UnitsPerStepBelow / UnitsPerStepAbove, "lengths");
        Priority = Numbers.PowerOfTen(Math.Min(Numbers.Places(problem.Projects.Select(project => project.Priority)), 4));
        Preference = Numbers.PowerOfTen(Math.Min(Numbers.Places(problem.Estimates.Select(estimate => estimate.Preference)), 6));
    }

    public decimal Money { get; }

    /// <summary>For consumables.</summary>
    public decimal Amount { get; }

    /// <summary>The busy time of one step at full load.</summary>
    public decimal Busy { get; }

    public decimal Priority { get; }

    public decimal Preference { get; }

    // A step is this fraction of a unit, kept apart so that a third stays exact.
    private long UnitsPerStepAbove { get; }

    private long UnitsPerStepBelow { get; }

    public static long Whole(decimal? value, decimal scale) => (long)Math.Round((value ?? 0) * scale);

    /// <summary>A limit rounds down; one that no total can reach is no limit.</summary>
    public static long Limit(decimal? value, decimal scale) =>
        value is { } limit && (double)limit * (double)scale < 2 * LargestTotal ? (long)Math.Floor(limit * scale) : long.MaxValue;

    public static long Share(decimal value) => (long)(value * Shares);

    /// <summary>A fixed amount and a rate for each unit of time.</summary>
    public Charge Charge(decimal amount, decimal rate, decimal scale) =>
        new(Whole(amount, scale), (long)Math.Round(rate * scale * UnitsPerStepAbove / UnitsPerStepBelow));

    /// <summary>A measure in the planner's units and sign.</summary>
    public decimal InUserUnits(Measure measure, decimal value) => Numbers.Trim(Math.Round(Divided(measure, value), MostPlaces));

    private static decimal Fit(int places, long stepsPerUnit, double largest, string what)
    {
        var exact = Numbers.PowerOfTen(Math.Min(places, MostPlaces)) * stepsPerUnit;
        var scale = exact;
        while ((double)scale * largest > LargestTotal)
        {
            scale /= 10;
        }

        // Rounding is harmless only while it is far below what the checker tolerates.
        if (scale < exact && scale < 1_000m * stepsPerUnit)
        {
            var message = $"The {what} are too large to add up exactly. State them in a larger unit, or set a coarser step.";
            throw new InvalidProblemException([new ProblemError(InputCell.Setting("step"), null, message)]);
        }

        return scale;
    }

    private decimal Divided(Measure measure, decimal value) => measure switch
    {
        Measure.Makespan or Measure.Overrun => value * UnitsPerStepAbove / UnitsPerStepBelow,
        Measure.Lateness or Measure.ProjectTime => value * UnitsPerStepAbove / (UnitsPerStepBelow * Priority),
        Measure.BusyTotal or Measure.BusyMax or Measure.BusySpread => value * UnitsPerStepAbove / (UnitsPerStepBelow * Busy),
        Measure.Cost or Measure.IncomeSpread or Measure.Overspend => value / Money,
        Measure.BonusMin => -value / Money,
        Measure.Consumption => value / Amount,
        Measure.Preference => -value / Preference,
        _ => value,
    };
}
