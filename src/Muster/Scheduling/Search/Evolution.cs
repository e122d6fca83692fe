using System.Runtime.CompilerServices;
using Muster.Scheduling.Building;
using Muster.Scheduling.Compiled;

namespace Muster.Scheduling.Search;

/// <summary>The population search: crossover of orders with their modes and teams, mutation, and justification.</summary>
internal sealed class Evolution : ICounter
{
    private static readonly double PopulationFactor = Tune.Get("pop", 0.2);
    private static readonly double Radius = Tune.Get("radius", 0.6);
    private static readonly double Shifts = Tune.Get("shifts", 3);
    private static readonly double PickAll = Tune.Get("pickall", 0.7);
    private static readonly double TeamMutation = Tune.Get("teammut", 0.5);
    private static readonly double Advance = Tune.Get("advance", 0);
    private static readonly double Project = Tune.Get("project", 0.1);

    private readonly Workshop shop;
    private readonly Choices choices;
    private readonly Dice dice;
    private readonly Seeder seeder;
    private readonly TeamMoves moves;
    private readonly bool justifyingIsSafe;
    private Individual spare;

    public Evolution(Workshop shop, Seeder seeder)
    {
        (this.shop, this.seeder, choices, dice) = (shop, seeder, shop.Choices, shop.Dice);
        moves = new TeamMoves(choices, dice);
        spare = NewIndividual();
        justifyingIsSafe = choices.Open.Length == 0 && shop.Goal.Measures.All(measure => measure == Measure.Makespan) &&
            choices.Ways.All(ways => ways[0].IsPlain || ways[0].Mode.Duration == 0);
    }

    /// <summary>Breeds a new population for a stint; it may begin with the best plan so far among its members.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Stint stint, bool fromBest)
    {
        limit = 1e18;
        var population = Populate(stint, fromBest);
        var radius = population.Count == 0 ? 0 : Radius * population.Spread();
        var child = NewIndividual();
        for (var progress = stint.Progress; progress < 1; progress = stint.Progress)
        {
            var (mother, father) = (population.Select(), population.Select());
            Breed(child, mother, father);
            limit = population.Worst.IsFeasible && Pure ? population.Worst.Values[0] : 1e18;
            child = population.Offer(Grow(child), radius * (1 - progress));
        }
    }

    void ICounter.Count(Draft draft, int job, int sign) => shop.Scorer.Count(draft, job, sign);

    private Individual NewIndividual() => new(choices, shop.Goal.Ranks.Length);

    private Population Populate(Stint stint, bool fromBest)
    {
        var population = new Population(dice);
        var size = Math.Clamp(PopulationFactor * Math.Sqrt(stint.Passes), 4, 400);
        while (population.Count < size && !stint.IsOver)
        {
            var individual = NewIndividual();
            individual.Thrift = dice.Scale(0.03, 10);
            if (fromBest && population.Count == 0)
            {
                shop.TakeBest(individual.Draft, individual.Fitness);
                shop.Justifier.SortByStart(individual.Draft);
                population.Add(individual);
                continue;
            }

            seeder.Random(individual.Draft, individual.Thrift);
            (shop.Picker.Share, shop.Picker.StartsAfresh) = (1, true);
            population.Add(Grow(individual));
        }

        return population;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Breed(Individual child, Individual mother, Individual father)
    {
        var draft = child.Draft;
        shop.OrderMoves.Cross(draft, mother.Draft, father.Draft);
        for (var shifts = 1 + dice.Below((int)Shifts); shifts > 0; shifts--)
        {
            if (dice.Chance(Advance))
            {
                shop.OrderMoves.Advance(draft.Order, dice.Below(draft.Order.Length), 1 + dice.Below(draft.Order.Length / 3));
            }
            else
            {
                shop.OrderMoves.Shift(draft.Order);
            }
        }

        if (choices.Instance.Projects.Length > 1 && dice.Chance(Project))
        {
            shop.OrderMoves.ShiftProject(draft.Order, shop.Sorter);
        }

        while (choices.Open.Length > 0 && dice.Chance(TeamMutation))
        {
            moves.TryRandom(draft);
        }

        while (choices.NeedsWaits && dice.Chance(0.3))
        {
            var job = dice.Below(draft.Order.Length);
            draft.Waits[job] = shop.WaitMoves.Draw(mother.Draft, job);
        }

        child.Thrift = shop.Prices.Matter ? Math.Clamp(mother.Thrift * dice.Scale(0.7, 1 / 0.7), 0.001, 1000) : 1;
        (shop.Picker.Share, shop.Picker.StartsAfresh) = (dice.Chance(PickAll) ? 1 : dice.Uniform() * dice.Uniform(), false);
    }

    /// <summary>Builds and justifies a draft, and returns the individual with the better of the two schedules.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Individual Grow(Individual child)
    {
        var chooser = choices.HasTeams ? shop.Picker : null;
        shop.Picker.Thrift = child.Thrift;
        Mend(child.Draft);
        if (Two > 0 && Pure)
        {
            var right = shop.Justifier.PackRightUnbuilt(child.Draft, chooser);
            shop.Picker.StartsAfresh = false;
            if (right > limit + Abort * choices.Network.MeanLength)
            {
                child.Fitness.Violation = double.PositiveInfinity;
                return child;
            }

            shop.Evaluate(child.Draft, child.Fitness, chooser);
            while (Again > 0 && child.Draft.Makespan < right && child.Draft.Makespan <= limit + Again - 1)
            {
                right = shop.Justifier.PackRight(child.Draft, chooser);
                shop.Evaluate(child.Draft, child.Fitness, chooser);
            }

            shop.Justifier.SortByEnd(child.Draft);
            SetPromise(child);
            return child;
        }

        shop.Evaluate(child.Draft, child.Fitness, chooser);
        shop.Picker.StartsAfresh = false;
        var justified = justifyingIsSafe ? child : spare;
        if (justified != child)
        {
            justified.Draft.CopyFrom(child.Draft);
            justified.Thrift = child.Thrift;
            Array.Clear(justified.Draft.Waits);
        }

        if (shop.Justifier.PackRight(justified.Draft, chooser) > limit + Abort * choices.Network.MeanLength)
        {
            child.Fitness.Violation = double.PositiveInfinity;
            return child;
        }

        shop.Evaluate(justified.Draft, justified.Fitness, chooser);
        if (justified != child && justified.Fitness.IsAtLeastAsGoodAs(child.Fitness))
        {
            (child, spare) = (justified, child);
        }

        shop.Justifier.SortByStart(child.Draft);
        SetPromise(child);
        return child;
    }

    private static readonly double Two = Tune.Get("two", 0);
    private static readonly double Again = Tune.Get("again", 0);
    private static readonly double Abort = Tune.Get("abort", 1000);
    private static readonly double Prom = Tune.Get("prom", 0);
    private double limit = 1e18;
    private bool Pure => shop.Goal.Ranks[0].Terms is [{ Measure: Measure.Makespan }] && choices.IsPure;

    private void SetPromise(Individual child)
    {
        var d = child.Draft;
        double sum = 0;
        if (Prom == 0 || d.Makespan > limit)
        {
            return;
        }

        for (var job = 0; job < d.Order.Length; job++)
        {
            double work = 0;
            foreach (var demand in d.Ways[job].Demands)
            {
                work += (double)demand.Amount / (demand.Amount + demand.Room);
            }

            sum += Prom switch
            {
                1 => work * d.Lengths[job] * (d.Starts[job] + d.Ends[job]),
                2 => shop.Justifier.LatestStarts[job] <= d.Starts[job] ? d.Lengths[job] : 0,
                3 => d.Starts[job] - shop.Justifier.LatestStarts[job],
                4 => work * d.Lengths[job],
                _ => work * d.Lengths[job] * (d.Starts[job] - shop.Justifier.LatestStarts[job]),
            };
        }

        child.Fitness.Promise = sum;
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
        moves.Counter = this;
        var excess = shop.Scorer.Tally.Excess();
        for (var tries = 0; excess > 0 && tries < 2 * choices.Open.Length; tries++)
        {
            if (moves.TryOne(draft, choices.Open[dice.Below(choices.Open.Length)]) && shop.Scorer.Tally.Excess() is var now && now < excess)
            {
                excess = now;
            }
            else
            {
                moves.Undo(draft);
            }
        }

        moves.Counter = null;
    }
}
