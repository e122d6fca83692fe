using Muster.Solving;

namespace Muster.Allocation;

/// <summary>
/// The moves of one person that the limits still allow around a best allocation. Budgets aside, the best allocation
/// after easing a limit by one differs from it by exactly the cheapest cycle of moves through that limit.
/// </summary>
internal sealed class ResidualNetwork
{
    private const double Noise = 1e-7;

    private readonly StaffingGrid grid;
    private readonly int[] people;
    private readonly RankWeights weights;
    private readonly List<Arc>[] forward;
    private readonly List<Arc>[] backward;

    // The moves that one limit alone forbids.
    private readonly Dictionary<InputCell, Arc> barred = [];

    public ResidualNetwork(StaffingGrid grid, int[] people, RankWeights weights)
    {
        (this.grid, this.people) = (grid, people);
        var total = weights.Profit + weights.Transfers;
        this.weights = new RankWeights(weights.Profit / total, weights.Transfers / total);
        forward = [.. Enumerable.Range(0, Sink + 1).Select(_ => new List<Arc>())];
        backward = [.. forward.Select(_ => new List<Arc>())];
        var totals = new int[grid.Problem.Units.Length];
        foreach (var (index, row) in grid.Problem.Staffing.Index())
        {
            var (grade, unit) = (grid.GradeOf[index], Node(grid.UnitOf[index]));
            totals[grid.UnitOf[index]] += people[index];
            var (more, fewer) = (new Arc(grade, unit, Cost(index, 1), index), new Arc(unit, grade, Cost(index, -1), index));
            Add(more, fewer, people[index], row.Min, row.Max, new("staffing", index));
        }

        foreach (var (index, unit) in grid.Problem.Units.Index())
        {
            Add(
                new(Node(index), Sink, 0, null),
                new(Sink, Node(index), 0, null),
                totals[index],
                unit.Min,
                unit.Max,
                new("units", index));
        }
    }

    private int Sink => Node(grid.Problem.Units.Length);

    /// <summary>The minimums and maximums whose easing gains anything, the dearest first.</summary>
    public IEnumerable<InputCell> CostlyLimits(Allowance allowance)
    {
        // Every move starts or ends at a grade or the sink, so two searches from each of those price them all.
        var cycles = new List<(InputCell Cell, double Cost)>();
        var byHub = barred.GroupBy(limit => limit.Value.Row is { } row ? grid.GradeOf[row] : Sink);
        foreach (var limits in byHub.TakeWhile(_ => !allowance.IsSpent))
        {
            var (from, to) = (Paths(limits.Key, forward).Distances, Paths(limits.Key, backward).Distances);
            double Cycle(Arc arc) => arc.Cost + (arc.From == limits.Key ? to[arc.To] : from[arc.From]);
            cycles.AddRange(limits.Select(limit => (limit.Key, Cycle(limit.Value))));
        }

        return cycles.Where(cycle => cycle.Cost < -Noise).OrderBy(cycle => cycle.Cost).Select(cycle => cycle.Cell);
    }

    /// <summary>The best allocation with one more of a grade, or with a costly limit eased; null when there is none.</summary>
    public int[]? Eased(InputCell cell)
    {
        var closing = cell.Table == "grades" ? new Arc(Sink, cell.Index, 0, null) : barred[cell];
        var (distances, arrivals) = Paths(closing.To, forward);
        if (double.IsInfinity(distances[closing.From]))
        {
            return null;
        }

        var eased = (int[])people.Clone();
        arrivals[closing.To] = closing;
        var arc = closing;
        do
        {
            if (arc.Row is { } row)
            {
                eased[row] += arc.From < arc.To ? 1 : -1;
            }

            arc = arrivals[arc.From];
        }
        while (arc != closing);
        return eased;
    }

    /// <summary>
    /// Bellman and Ford's method. A best allocation has no negative cycle, and a margin keeps rounding from making one.
    /// </summary>
    private static (double[] Distances, Arc[] Arrivals) Paths(int source, List<Arc>[] arcs)
    {
        var (distances, arrivals, queued) = (new double[arcs.Length], new Arc[arcs.Length], new bool[arcs.Length]);
        Array.Fill(distances, double.PositiveInfinity);
        distances[source] = 0;
        var queue = new Queue<int>([source]);
        while (queue.TryDequeue(out var from))
        {
            queued[from] = false;
            foreach (var arc in arcs[from])
            {
                var distance = distances[from] + arc.Cost;
                if (distance + (1e-13 * (Math.Abs(distance) + Math.Abs(arc.Cost))) < distances[arc.To])
                {
                    (distances[arc.To], arrivals[arc.To]) = (distance, arc);
                    if (!queued[arc.To])
                    {
                        queued[arc.To] = true;
                        queue.Enqueue(arc.To);
                    }
                }
            }
        }

        return (distances, arrivals);
    }

    private int Node(int unit) => grid.Problem.Grades.Length + unit;

    private double Cost(int row, int change)
    {
        var departures = grid.Departures(row, people[row] + change) - grid.Departures(row, people[row]);
        return (double)weights.Of(change * grid.Margins[row], departures);
    }

    private void Add(Arc more, Arc fewer, int count, int? least, int? most, InputCell row)
    {
        Add(more, count == most ? row with { Column = "max" } : null);
        if (count > 0)
        {
            Add(fewer, count == least ? row with { Column = "min" } : null);
        }
    }

    private void Add(Arc arc, InputCell? limit)
    {
        if (limit is null)
        {
            forward[arc.From].Add(arc);
            backward[arc.To].Add(arc with { From = arc.To, To = arc.From });
        }
        else
        {
            barred[limit] = arc;
        }
    }

    /// <summary>One person more on a row of staffing or, from the unit to the grade, one fewer; or in a unit's total.</summary>
    private readonly record struct Arc(int From, int To, double Cost, int? Row);
}
