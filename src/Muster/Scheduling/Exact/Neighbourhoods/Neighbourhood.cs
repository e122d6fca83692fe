using Muster.Scheduling.Compiled;

namespace Muster.Scheduling.Exact.Neighbourhoods;

/// <summary>Which jobs are freed.</summary>
internal enum Freeing
{
    /// <summary>Jobs that start one after another.</summary>
    Window,

    Random,

    /// <summary>The jobs of a few people.</summary>
    People,

    /// <summary>Random jobs, which may change mode and team but keep their order on the renewable resources.</summary>
    Teams,
}

/// <summary>A way to pick jobs, with a size that settles where about half of its parts are solved to the end.</summary>
internal sealed class Neighbourhood(Freeing freeing)
{
    private const double LeastChange = 0.03;

    private double size = 12;
    private int changes;

    public Freeing Freeing => freeing;

    /// <summary>The ways that make sense for a problem.</summary>
    public static IEnumerable<Neighbourhood> For(Instance instance)
    {
        var hasChoices = instance.Jobs.Any(job => job.Modes is not ([] or [{ Crews.IsEmpty: true }]));
        return from freeing in Enum.GetValues<Freeing>()
               where freeing != Freeing.People || instance.Workers.Length > 1
               where freeing != Freeing.Teams || (hasChoices && !instance.Renewables.IsEmpty)
               select new Neighbourhood(freeing);
    }

    public void Adapt(bool finished)
    {
        var factor = 1 + Math.Max(LeastChange, 0.5 / Math.Sqrt(++changes));
        size = Math.Clamp(finished ? size * factor : size / factor, 2, Part.MostMoving);
    }

    /// <summary>Picks among jobs that are given in order of their starts.</summary>
    public HashSet<int> Pick(int[] jobs, Plan plan, Random random)
    {
        var count = Math.Min((int)size, jobs.Length);
        if (freeing == Freeing.Window)
        {
            // Windows may hang over either end, or the first and last jobs would seldom be freed.
            var first = Math.Clamp(random.Next(-count / 2, jobs.Length - count / 2 + 1), 0, jobs.Length - count);
            return [.. jobs.AsSpan(first, count)];
        }

        var shuffled = jobs.ToArray();
        random.Shuffle(shuffled);
        return freeing == Freeing.People ? [.. ByPeople(shuffled, plan, count)] : [.. shuffled.Take(count)];
    }

    private static IEnumerable<int> ByPeople(int[] shuffled, Plan plan, int count)
    {
        // Work can change hands only if at least two people's jobs are freed.
        var work = shuffled.SelectMany(job => plan.Jobs[job].Team, (job, seat) => (job, seat.Member.Person))
            .GroupBy(each => each.Person);
        return work.SelectMany(own => own.Take((count + 1) / 2)).Select(each => each.job).Concat(shuffled).Distinct().Take(count);
    }
}
