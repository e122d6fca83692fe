using System.Runtime.CompilerServices;
using Muster.Scheduling.Building;
using Muster.Scheduling.Compiled;

namespace Muster.Scheduling.Search;

/// <summary>
/// What modes and members are charged by the goal and the limits, in one currency in which a usual job costs about 1,
/// and how much each person is needed elsewhere. These guide choices; they never decide whether a plan is better.
/// </summary>
internal sealed class Prices
{
    // Beside the first rank of the goal: the weight of each rank against the one before, and of what is only limited.
    private const double LaterRank = 0.1;
    private const double Limited = 0.5;

    private readonly double[] weights = new double[Measures.Count];
    private readonly double[] stocks;

    public Prices(Choices choices, Goal goal)
    {
        var instance = choices.Instance;
        double PerJob(Measure measure) => instance.Jobs.Length / (double)Goal.SizeOf(measure, instance, choices.Quick);
        foreach (var (position, rank) in goal.Ranks.Index())
        {
            var total = rank.Terms.Sum(term => term.Weight / PerJob(term.Measure));
            foreach (var (measure, weight) in rank.Terms)
            {
                weights[(int)measure] += Math.Pow(LaterRank, position) * weight / total;
            }
        }

        foreach (var (measure, _) in instance.Caps)
        {
            weights[(int)measure] += Limited * PerJob(measure);
        }

        if (!instance.Budgets.IsEmpty || !instance.SoftBudgets.IsEmpty)
        {
            weights[(int)Measure.Cost] += Limited * PerJob(Measure.Cost);
        }

        double WeightOfLimit(long stock) => stock < long.MaxValue ? Limited * instance.Jobs.Length / (stock + 1.0) : 0;
        stocks = [.. instance.Stocks.Select(stock => weights[(int)Measure.Consumption] + WeightOfLimit(stock))];
        Measure[] priced = [Measure.Cost, Measure.BusyTotal, Measure.Preference];
        Matter = priced.Sum(measure => weights[(int)measure]) + stocks.Sum() > 0;
        Scarcity = ScarcityOf(choices);
    }

    /// <summary>Whether anything has a price.</summary>
    public bool Matter { get; }

    /// <summary>The work that would fall to each person if all were shared evenly, from 0 to 1 for the most needed.</summary>
    public double[] Scarcity { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(Candidate member, int length) =>
        weights[(int)Measure.Cost] * member.Cost.For(length) + weights[(int)Measure.BusyTotal] * member.Busy.For(length) -
        weights[(int)Measure.Preference] * member.Preference + Of(member.Consumes, length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(Mode mode, int length) => weights[(int)Measure.Cost] * mode.Cost.For(length) + Of(mode.Consumes, length);

    private static double[] ScarcityOf(Choices choices)
    {
        var loads = new Dictionary<ImmutableArray<Candidate>, double>();
        foreach (var (job, ways) in choices.Ways.Index())
        {
            foreach (var way in ways)
            {
                foreach (var crew in way.Mode.Crews)
                {
                    var load = (double)crew.Min * choices.Quick.Shortest[job][way.Position] / ways.Length;
                    loads[crew.Candidates] = loads.GetValueOrDefault(crew.Candidates) + load;
                }
            }
        }

        var scarcity = new double[choices.Instance.Workers.Length];
        foreach (var (candidates, load) in loads)
        {
            foreach (var member in candidates)
            {
                scarcity[member.Person] += load / candidates.Length;
            }
        }

        var most = scarcity.Append(double.Epsilon).Max();
        return Array.ConvertAll(scarcity, load => load / most);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Of(ImmutableArray<Charge> consumes, int length)
    {
        var price = 0.0;
        for (var stock = 0; stock < consumes.Length; stock++)
        {
            price += stocks[stock] * consumes[stock].For(length);
        }

        return price;
    }
}
