using System.Runtime.CompilerServices;
using Muster.Scheduling.Building;
using Muster.Scheduling.Compiled;

namespace Muster.Scheduling.Search;

/// <summary>Turns a newly bred draft into a member of the population: within its limits, built, justified and scored.</summary>
internal sealed class Nursery
{
    // Packing to the left seldom gains more than this share of a usual job's length.
    private const double UsualGain = 0.2;

    // Beside the price of a usual job: the weights of a resource full for as long, and of a job without slack.
    private const double WorkStrain = 3;
    private const double CriticalStrain = 0.5;

    private readonly Workshop shop;
    private readonly Choices choices;
    private readonly TeamMoves moves;
    private readonly TeamPicker? chooser;

    // A problem that reads the same backwards can be built backwards first, which saves one pass in three.
    private readonly bool isSymmetric;
    private Individual spare;

    public Nursery(Workshop shop)
    {
        (this.shop, choices) = (shop, shop.Choices);
        moves = new TeamMoves(choices, shop.Dice) { Counter = shop.Scorer };
        chooser = choices.HasTeams ? shop.Picker : null;
        isSymmetric = choices.IsPure && shop.Goal.Ranks[0].Terms is [{ Measure: Measure.Makespan }];
        spare = new Individual(shop);
    }

    /// <summary>From 0 to 1, how far modes that use less of the resources are favoured among equal schedules.</summary>
    public double Frugality { get; set; } = 1;

    /// <summary>Returns the individual that holds the result. It may give up on one that cannot match the worst.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Individual Raise(Individual child, Fitness? worst)
    {
        shop.Picker.Thrift = child.Thrift;
        Mend(child.Draft);
        var longest = worst is { IsFeasible: true } ? worst.Values[0] : int.MaxValue;
        child = isSymmetric ? BuildBackwardsFirst(child, longest) : BuildForwardsFirst(child);
        if (worst is null || child.Fitness.CompareTo(worst) <= 0)
        {
            Settle(child);
        }

        return child;
    }

    /// <summary>Makes an individual of the best plan so far.</summary>
    public void AdoptBest(Individual individual)
    {
        shop.TakeBest(individual.Draft, individual.Fitness);
        spare.Draft.CopyFrom(individual.Draft);
        shop.Justifier.PackRight(spare.Draft);
        Settle(individual);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Individual BuildBackwardsFirst(Individual child, long longest)
    {
        var draft = child.Draft;
        var length = shop.Justifier.PackRightUnbuilt(draft, chooser);
        shop.Picker.StartsAfresh = false;
        if (length > longest + UsualGain * choices.Network.MeanLength)
        {
            child.Fitness.Violation = double.PositiveInfinity;
            return child;
        }

        shop.Evaluate(draft, child.Fitness, chooser);
        while (draft.Makespan < length && draft.Makespan <= longest)
        {
            length = Math.Min(draft.Makespan, shop.Justifier.PackRight(draft, chooser));
            shop.Evaluate(draft, child.Fitness, chooser);
        }

        return child;
    }

    /// <summary>Justification can harm any goal but the makespan, so the better of the two schedules is kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Individual BuildForwardsFirst(Individual child)
    {
        shop.Evaluate(child.Draft, child.Fitness, chooser);
        shop.Picker.StartsAfresh = false;
        spare.Draft.CopyFrom(child.Draft);
        spare.Thrift = child.Thrift;
        Array.Clear(spare.Draft.Waits);
        shop.Justifier.PackRight(spare.Draft, chooser);
        shop.Evaluate(spare.Draft, spare.Fitness, chooser);
        if (spare.Fitness.CompareTo(child.Fitness) <= 0)
        {
            (child, spare) = (spare, child);
        }

        return child;
    }

    /// <summary>Equal schedules get equal orders, in the direction in which their children are built first.</summary>
    private void Settle(Individual child)
    {
        if (isSymmetric)
        {
            shop.Justifier.SortByEnd(child.Draft);
        }
        else
        {
            shop.Justifier.SortByStart(child.Draft);
        }

        child.Fitness.Strain = choices.Open.Length > 0 ? StrainOf(child.Draft) : 0;
    }

    /// <summary>Of two equal schedules, the one that uses less and has fewer jobs without slack is easier to improve.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double StrainOf(Draft draft)
    {
        var (work, price, critical) = (0.0, 0.0, 0);
        var perSeat = 1.0 / Math.Max(1, choices.Instance.Workers.Length);
        for (var job = 0; job < draft.Order.Length; job++)
        {
            var (way, length) = (draft.Ways[job], draft.Lengths[job]);
            work += (Frugality * way.Share + perSeat * draft.Team(job).Length) * length;
            price += shop.Prices.Matter ? shop.Prices.Of(way.Mode, length) : 0;
            critical += shop.Justifier.LatestStarts[job] <= draft.Starts[job] ? 1 : 0;
        }

        return WorkStrain * work / choices.Network.MeanLength + price + CriticalStrain * critical;
    }

    /// <summary>Changes modes and teams at random, keeping what lowers the excess, until budgets and stocks hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mend(Draft draft)
    {
        if (!shop.Scorer.HasLimits || choices.Open.Length == 0)
        {
            return;
        }

        shop.Scorer.Count(draft);
        foreach (var job in choices.Open)
        {
            moves.MendLimits(draft, job);
        }

        var excess = shop.Scorer.Tally.Excess();
        for (var tries = 0; excess > 0 && tries < 2 * choices.Open.Length; tries++)
        {
            var job = choices.Open[shop.Dice.Below(choices.Open.Length)];
            var now = moves.TryOne(draft, job) ? shop.Scorer.Tally.Excess() : double.PositiveInfinity;
            if (now < excess)
            {
                excess = now;
            }
            else
            {
                moves.Undo(draft);
            }
        }
    }
}
