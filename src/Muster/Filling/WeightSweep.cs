using Muster.Solving;

namespace Muster.Filling;

/// <summary>
/// Finds the corners of the trade-off between two measures (Aneja and Nair, 1979): between two known orders, it solves
/// for the weights under which those two tie. The widest gap comes first, so a front that is cut short is still spread.
/// </summary>
internal static class WeightSweep
{
    private const double Noise = 1e-12;

    // Checking the orders afterwards takes about as long as finding them.
    private const double SearchShare = 0.5;

    public static IEnumerable<FoundOrder> Run(FillLadder ladder, string first, string second, Allowance whole)
    {
        var allowance = whole.Part(SearchShare);
        Trio Weights(double a, double b) => Trio.Of(measure => measure == first ? a : measure == second ? b : 0);
        var third = Trio.Of(measure => measure == first || measure == second ? 0 : 1);
        Point Solve(Trio weights, Trio tieBreak)
        {
            var found = Filler.Find(ladder, new FillGoal(weights, tieBreak, third), allowance.Part(0.1));
            var measures = ladder.Measure(found.Order);
            return new Point(found, measures[first], measures[second]);
        }

        List<Point> points = [Solve(Weights(1, 0), Weights(0, 1)), Solve(Weights(0, 1), Weights(1, 0))];
        var gaps = new PriorityQueue<(Point Left, Point Right), double>([((points[0], points[1]), 0)]);
        while (points.Count < MeasurePair.MostPoints && !allowance.IsSpent && gaps.TryDequeue(out var gap, out _))
        {
            var (a, b) = (gap.Right.Second - gap.Left.Second, gap.Left.First - gap.Right.First);
            if (a <= 0 || b <= 0)
            {
                continue;
            }

            var point = Solve(Weights(a, b), Weights(1, 0));
            if (Exceeds((a * point.First) + (b * point.Second), (a * gap.Left.First) + (b * gap.Left.Second)))
            {
                points.Add(point);
                gaps.Enqueue((gap.Left, point), -Area(gap.Left, point));
                gaps.Enqueue((point, gap.Right), -Area(point, gap.Right));
            }
        }

        return Undominated(points);
    }

    private static bool Exceeds(double value, double other) => value - other > Noise * Math.Abs(other);

    private static double Area(Point left, Point right) => (left.First - right.First) * (right.Second - left.Second);

    private static IEnumerable<FoundOrder> Undominated(List<Point> points)
    {
        Point? kept = null;
        foreach (var point in points.OrderByDescending(point => new Worth(point.First, point.Second, 0)))
        {
            if (kept is null || Exceeds(point.Second, kept.Second))
            {
                kept = point;
                yield return point.Found;
            }
        }
    }

    private sealed record Point(FoundOrder Found, double First, double Second);
}
