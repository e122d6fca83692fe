using Muster.Scheduling.Building;
using Muster.Scheduling.Compiled;

namespace Muster.Scheduling.Search;

/// <summary>Makes the drafts that a search begins with.</summary>
internal sealed class Seeder
{
    private readonly Workshop shop;
    private readonly Choices choices;
    private readonly TeamMoves moves;
    private readonly int[] latestStarts;
    private readonly int[] keys;
    private readonly double[] projectDelays;
    private readonly int span;

    public Seeder(Workshop shop)
    {
        (this.shop, choices) = (shop, shop.Choices);
        moves = new TeamMoves(choices, shop.Dice);
        latestStarts = LatestStarts();
        span = latestStarts.DefaultIfEmpty().Max();
        keys = new int[latestStarts.Length];
        projectDelays = new double[choices.Instance.Projects.Length];
    }

    /// <summary>The most urgent job first, in its quickest mode for the price, by the fewest people.</summary>
    public void Urgent(Draft draft, double thrift) => Fill(draft, noise: 0, projectNoise: 0, thrift, fullness: 0);

    /// <summary>Like <see cref="Urgent"/>, with random noise on each job's urgency, mode and team size.</summary>
    public void Random(Draft draft, double thrift)
    {
        var dice = shop.Dice;
        var staggersProjects = projectDelays.Length > 1 && dice.Chance(0.7);
        var projectNoise = staggersProjects ? dice.Scale(0.2, 5) * choices.Quick[Measure.Makespan] : 0;
        Fill(draft, dice.Scale(0.05, 1) * span + 2, projectNoise, thrift, dice.Uniform());
    }

    /// <summary>Every job as it was in the earlier plan, and new ones after them.</summary>
    public void Earlier(Draft draft)
    {
        var jobs = choices.Instance.Jobs;
        var last = jobs.Max(job => job.Earlier?.Start ?? 0) + 1;
        for (var job = 0; job < keys.Length; job++)
        {
            keys[job] = jobs[job].Earlier is { } earlier ? Math.Max(0, earlier.Start) : last;
            draft.Waits[job] = Math.Max(0, jobs[job].Earlier?.Start ?? 0);
            shop.WaitMoves.RestoreTeam(draft, job, moves);
        }

        Sort(draft, last);
    }

    private void Fill(Draft draft, double noise, double projectNoise, double thrift, double fullness)
    {
        for (var project = 0; project < projectDelays.Length; project++)
        {
            projectDelays[project] = projectNoise * shop.Dice.Uniform();
        }

        for (var job = 0; job < keys.Length; job++)
        {
            var key = latestStarts[job] + noise * shop.Dice.Uniform() + projectDelays[choices.Instance.Jobs[job].Project];
            keys[job] = (int)Math.Min(int.MaxValue, key);
        }

        Sort(draft, Lanes.Max(keys));
        Array.Clear(draft.Waits);
        foreach (var job in choices.Open)
        {
            var way = BestWay(job, thrift, noise > 0 ? 0.3 : 0);
            if (way.IsElastic && noise > 0)
            {
                moves.Restaff(draft, job, way, fullness);
            }
            else
            {
                draft.Set(job, way, way.FirstTeam);
            }

            moves.MendLimits(draft, job);
        }
    }

    private Way BestWay(int job, double thrift, double noise)
    {
        var (ways, capacities) = (choices.Ways[job], choices.Instance.Renewables);
        var (best, least) = (ways[0], double.MaxValue);
        foreach (var way in ways.Length > 1 ? ways : [])
        {
            var length = choices.Quick.Shortest[job][way.Position];
            var held = 1.0;
            foreach (var demand in way.Demands)
            {
                held += 2.0 * demand.Amount / Math.Max(1, capacities[demand.Resource]);
            }

            var demerit = held * length / choices.Network.MeanLength + thrift * shop.Prices.Of(way.Mode, length);
            demerit *= 1 + noise * shop.Dice.Uniform();
            (best, least) = demerit < least ? (way, demerit) : (best, least);
        }

        return best;
    }

    private void Sort(Draft draft, int largest)
    {
        shop.Sorter.Sort(draft.Order, keys, largest);
        shop.Sorter.RespectLinks(draft.Order, choices.Network.Before);
    }

    /// <summary>Each job's latest start that keeps the dates which count and the shortest makespan, from 0 up.</summary>
    private int[] LatestStarts()
    {
        var (instance, quick) = (choices.Instance, choices.Quick);
        var latest = instance.Jobs.Select(job => Math.Min(job.Deadline, quick[Measure.Makespan])).ToArray();
        foreach (var target in shop.Scorer.Targets)
        {
            var time = Math.Max(target.Time, target.Jobs.Max(job => quick.EarliestEnds[job]));
            foreach (var job in target.Jobs)
            {
                latest[job] = Math.Min(latest[job], time);
            }
        }

        foreach (var job in instance.Order.Reverse())
        {
            latest[job] = instance.Jobs[job].Pin ?? latest[job] - quick.Shortest[job].DefaultIfEmpty().Min();
            foreach (var predecessor in choices.Network.Before[job])
            {
                latest[predecessor] = Math.Min(latest[predecessor], latest[job]);
            }
        }

        var first = latest.DefaultIfEmpty().Min();
        return Array.ConvertAll(latest, time => (int)Math.Min(Time.Timeline.MostSteps, time - first));
    }
}
