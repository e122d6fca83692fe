using System.Runtime.CompilerServices;
using Muster.Scheduling.Building;
using Muster.Scheduling.Compiled;

namespace Muster.Scheduling.Search;

/// <summary>The population search: crossover of orders with their modes and teams, mutation, and justification.</summary>
internal sealed class Evolution : ICounter
{
    private static readonly double PopulationFactor = Tune.Get("pop", 0.15);
    private static readonly double Radius = Tune.Get("radius", 0.4);
    private static readonly double Shifts = Tune.Get("shifts", 5);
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
        var population = Populate(stint, fromBest);
        var radius = population.Count == 0 ? 0 : Radius * population.Spread();
        var child = NewIndividual();
        for (var progress = stint.Progress; progress < 1; progress = stint.Progress)
        {
            var (mother, father) = (population.Select(), population.Select());
            Breed(child, mother, father);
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
        shop.Evaluate(child.Draft, child.Fitness, chooser);
        shop.Picker.StartsAfresh = false;
        var justified = justifyingIsSafe ? child : spare;
        if (justified != child)
        {
            justified.Draft.CopyFrom(child.Draft);
            justified.Thrift = child.Thrift;
            Array.Clear(justified.Draft.Waits);
        }

        shop.Justifier.PackRight(justified.Draft, chooser);
        shop.Evaluate(justified.Draft, justified.Fitness, chooser);
        if (justified != child && justified.Fitness.IsAtLeastAsGoodAs(child.Fitness))
        {
            (child, spare) = (justified, child);
        }

        shop.Justifier.SortByStart(child.Draft);
        return child;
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
