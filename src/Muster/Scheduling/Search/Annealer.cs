using System.Runtime.CompilerServices;
using Muster.Scheduling.Building;
using Muster.Scheduling.Compiled;

namespace Muster.Scheduling.Search;

/// <summary>
/// Simulated annealing on one draft and one rank of the goal. It does what crossover cannot: balance loads to the step,
/// and trade cost or fairness against time one job at a time.
/// </summary>
internal sealed class Annealer
{
    // Temperatures, as shares of what one job adds to the rank.
    private const double Hot = 0.06;
    private const double Cold = 0.005;

    // For each schedule built on a change of team, the chance of also trying a change of order, or justification.
    private const double OrderShare = 0.6;
    private const double JustifyShare = 0.06;

    // Likewise the chance of trying a wait, which is the main move where changes count.
    private const double WaitShare = 0.1;
    private const double WaitShareForChanges = 0.7;

    // The share of moves that are built if they could succeed at all, and not only if their estimate does.
    private const double Hope = 0.05;

    // The weight of broken rules. It rises twice as fast as it falls, so it settles where a third of the drafts break
    // something, and the search works along the edge.
    private const double FirstPenalty = 2;
    private const double LeastPenalty = 0.3;
    private const double MostPenalty = 1000;
    private const double PenaltyRise = 1.02;
    private const double PenaltyFall = 0.99;

    private const int MovesPerRound = 64;
    private const int BuildsPerRound = 8;

    private readonly Workshop shop;
    private readonly Choices choices;
    private readonly Dice dice;
    private readonly Energy energy;
    private readonly TeamMoves moves;
    private readonly Draft draft;
    private readonly Draft saved;
    private readonly Fitness fitness;
    private bool needsTimes;
    private double temperature;
    private double current;
    private double estimate;
    private bool isBreaching;

    public Annealer(Workshop shop)
    {
        (this.shop, choices, dice) = (shop, shop.Choices, shop.Dice);
        energy = new Energy(shop);
        moves = new TeamMoves(choices, dice) { Counter = energy };
        draft = new Draft(choices);
        saved = new Draft(choices);
        fitness = new Fitness(shop.Goal.Ranks.Length);
    }

    /// <summary>Anneals from the best plan so far, or from a draft of the caller's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Stint stint, int rank, Action<Draft>? begin = null)
    {
        shop.TakeBest(draft, fitness);
        needsTimes = shop.TimesCount(rank) || !fitness.IsFeasible;
        begin?.Invoke(draft);
        shop.Evaluate(draft, fitness);
        energy.Begin(draft, rank);
        energy.Penalty = FirstPenalty;
        for (var progress = stint.Progress; progress < 1; progress = stint.Progress)
        {
            temperature = Hot * Math.Pow(Cold / Hot, progress);
            energy.Smoothing = 1 - progress;
            energy.Penalty = Math.Clamp(energy.Penalty * (isBreaching ? PenaltyRise : PenaltyFall), LeastPenalty, MostPenalty);
            Reassess();
            RunRound();
        }
    }

    private void Reassess()
    {
        energy.Aim(shop.Keeper.Fitness);
        estimate = energy.Estimate();
        current = needsTimes ? energy.Of(draft) : estimate;
        isBreaching = energy.Breach > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunRound()
    {
        var passes = shop.Builder.Passes;
        var teamMoves = choices.Open.Length > 0 ? MovesPerRound : 0;
        for (var move = 0; move < teamMoves && shop.Builder.Passes < passes + BuildsPerRound; move++)
        {
            TryTeams();
        }

        // A round of estimates takes about as long as building a small schedule, and counts as that against the budget.
        shop.Builder.Passes++;
        var built = shop.Builder.Passes - passes;
        for (var move = 0; move < built && needsTimes; move++)
        {
            if (dice.Chance(OrderShare))
            {
                TryOrder();
            }

            if (dice.Chance(JustifyShare))
            {
                TryJustifying();
            }

            if (choices.NeedsWaits && dice.Chance(shop.Scorer.Needs(Measure.Changes) ? WaitShareForChanges : WaitShare))
            {
                TryWait();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryTeams()
    {
        if (!moves.TryRandom(draft))
        {
            return;
        }

        var allowed = AllowedRise();
        var next = energy.Estimate();
        if (next > allowed + (dice.Chance(Hope) ? current : estimate))
        {
            moves.Undo(draft);
        }
        else if (!needsTimes)
        {
            current = estimate = next;
            KeepIfBest();
        }
        else if (!TryBuild(next, allowed))
        {
            moves.Undo(draft);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryOrder()
    {
        draft.Order.CopyTo(saved.Order.AsSpan());
        if (dice.Chance(0.5))
        {
            shop.OrderMoves.Shift(draft.Order);
        }
        else
        {
            shop.OrderMoves.Advance(draft.Order, dice.Below(draft.Order.Length), (int)dice.Scale(2, draft.Order.Length + 2));
        }

        KeepOrderIfAccepted();
    }

    private void TryJustifying()
    {
        draft.Order.CopyTo(saved.Order.AsSpan());
        shop.Justifier.PackRight(draft);
        KeepOrderIfAccepted();
    }

    private void KeepOrderIfAccepted()
    {
        if (!TryBuild(energy.Estimate(), AllowedRise()))
        {
            saved.Order.CopyTo(draft.Order.AsSpan());
        }
    }

    private void TryWait()
    {
        var job = dice.Below(draft.Order.Length);
        var wait = draft.Waits[job];
        moves.Forget();
        if (choices.Instance.Jobs[job].Earlier is { } earlier && dice.Chance(0.5))
        {
            shop.WaitMoves.RestoreTeam(draft, job, moves);
            draft.Waits[job] = Math.Max(0, earlier.Start);
        }
        else
        {
            draft.Waits[job] = shop.WaitMoves.Draw(draft, job);
        }

        if (!TryBuild(energy.Estimate(), AllowedRise()))
        {
            moves.Undo(draft);
            draft.Waits[job] = wait;
        }
    }

    /// <summary>Builds the changed draft, and puts its old times back unless its energy is accepted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryBuild(double nextEstimate, double allowed)
    {
        saved.CopyTimesFrom(draft);
        shop.Builder.Build(draft);
        var next = energy.Of(draft);
        shop.Scorer.Read(draft, fitness);
        if (shop.Keeper.Consider(draft, fitness))
        {
            Reassess();
        }
        else if (next <= current + allowed)
        {
            (current, estimate) = (next, nextEstimate);
        }
        else
        {
            draft.CopyTimesFrom(saved);
            return false;
        }

        shop.Justifier.SortByStart(draft);
        return true;
    }

    /// <summary>Where times do not count, a draft is built only once its modes and teams beat the best.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepIfBest()
    {
        if (energy.Breach == 0 && energy.BeatsTarget)
        {
            shop.Builder.Build(draft);
            shop.Scorer.MeasureTimes(draft);
            shop.Scorer.Read(draft, fitness);
            shop.Keeper.Consider(draft, fitness);
            needsTimes = !fitness.IsFeasible;
            Reassess();
        }
    }

    private double AllowedRise() => dice.Exponential(temperature);
}
