using System.Runtime.CompilerServices;
using Muster.Scheduling.Building;
using Muster.Scheduling.Compiled;

namespace Muster.Scheduling.Search;

/// <summary>
/// Improves a schedule one patch at a time. Building a large one afresh changes it everywhere, so that a gain in one place is
/// lost in the noise; a patch is judged by its own few jobs, and the gains add up.
/// </summary>
internal sealed class Patcher
{
    // In units of pressure. Cooling was no better.
    private const double Temperature = 0.01;

    // A step of makespan is felt in everyone's pressure, so a sum of time and other measures weighs the others by the people.
    private const double TeamWeightPerPerson = 5;

    // Where time only has to fit, a little pressure keeps room for changes.
    private const double SpareTimeWeight = 0.03;

    // While hard dates are missed, the other measures fade with each round.
    private const double FirstTeamWeightWhileLate = 10;
    private const double Fading = 0.85;

    private const double Penalty = 10;

    // Where teams count for their own sake: the share of patches that begin with a promising change, and the tries to find one.
    private const double ProposalShare = 0.7;
    private const int MostProposals = 30;

    private const int PatchesBetweenLooks = 32;
    private const int JobsOfUsualPatch = 7;

    private readonly Workshop shop;
    private readonly Dice dice;
    private readonly Draft draft;
    private readonly Fitness fitness;
    private readonly Energy energy;
    private readonly Pressure pressure;
    private readonly Patch patch;
    private readonly PatchMoves moves;
    private readonly TeamMoves proposals;
    private readonly int[] latestEnds;
    private Weights weights;
    private double teamEnergy;
    private long uncountedJobs;

    public Patcher(Workshop shop)
    {
        (this.shop, dice) = (shop, shop.Dice);
        draft = new Draft(shop.Choices);
        fitness = new Fitness(shop.Goal.Ranks.Length);
        energy = new Energy(shop) { Penalty = Penalty };
        pressure = new Pressure(shop.Choices, shop.Goal);
        patch = new Patch(shop, draft, energy);
        moves = new PatchMoves(shop, draft, patch, pressure);
        proposals = new TeamMoves(shop.Choices, dice) { Counter = energy };
        latestEnds = new int[draft.Order.Length];
    }

    /// <summary>Patches the best plan so far. It gives up on one that runs past the horizon, where nothing is booked.</summary>
    public void Run(Stint stint, int rank)
    {
        shop.TakeBest(draft, fitness);
        pressure.Begin(draft, rank);
        for (var lateRounds = 0; !stint.IsOver && draft.Makespan <= shop.Choices.Instance.Timeline.Horizon;)
        {
            lateRounds += draft.Missed > 0 ? 1 : 0;
            weights = WeightsFor(shop.Goal.Ranks[rank], lateRounds);
            energy.Smoothing = Math.Max(0, 1 - stint.Progress);
            BeginRound(rank);
            for (var done = 0; done < latestEnds.Length && !stint.IsOver; done += PatchesBetweenLooks)
            {
                TryPatches();
            }

            EndRound();
        }
    }

    private Weights WeightsFor(Rank rank, int lateRounds) => rank switch
    {
        _ when draft.Missed > 0 => new(Times: 1, FirstTeamWeightWhileLate * Math.Pow(Fading, lateRounds), Proposals: 0),
        { IsOfTimes: true } => new(Times: 1, Teams: 1, Proposals: 0),
        { DependsOnTime: true } => new(Times: 1, TeamWeightPerPerson * shop.Choices.Instance.Workers.Length, ProposalShare),
        _ => new(SpareTimeWeight, Teams: 1, ProposalShare),
    };

    private void BeginRound(int rank)
    {
        var last = shop.Goal.Ranks[rank].IsOfTimes ? draft.Makespan : int.MaxValue;
        for (var job = 0; job < latestEnds.Length; job++)
        {
            latestEnds[job] = draft.Missed > 0 ? int.MaxValue : Math.Min(last, pressure.LimitOf(job));
        }

        Array.Clear(draft.Waits);
        patch.Begin();
        pressure.Aim(draft);
        energy.Begin(draft, rank);
        energy.Aim(shop.Keeper.Fitness);
        shop.Scorer.MeasureTimes(draft);
        teamEnergy = energy.AtSameTimes();
    }

    /// <summary>Closes the gaps that patches leave, and builds the whole, which alone says what it is worth.</summary>
    private void EndRound()
    {
        draft.Makespan = Lanes.Max(draft.Ends);
        shop.Justifier.SortByStart(draft);
        if (draft.Waits.Length > 0)
        {
            // Where jobs overlap their predecessors, an order alone does not give the same schedule again.
            shop.Builder.ShiftLeft(draft, stays: _ => false);
            shop.Justifier.SortByStart(draft);
            Array.Copy(draft.Starts, draft.Waits, draft.Waits.Length);
        }

        shop.Evaluate(draft, fitness);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryPatches()
    {
        for (var tries = 0; tries < PatchesBetweenLooks; tries++)
        {
            var allowed = dice.Exponential(Temperature);
            if (!dice.Chance(weights.Proposals))
            {
                moves.LiftAround(shop.Choices.Open[dice.Below(shop.Choices.Open.Length)]);
                KeepOrUndo(allowed);
            }
            else if (TryPropose(allowed))
            {
                moves.LiftFor(proposals);
                KeepOrUndo(allowed);
            }
        }

        // Patches count against a budget of evaluations as the schedules that their jobs would add up to.
        uncountedJobs += PatchesBetweenLooks * JobsOfUsualPatch;
        shop.Builder.Passes += Math.DivRem(uncountedJobs, latestEnds.Length, out uncountedJobs);
    }

    /// <summary>Looks for a change of teams that would be accepted if it did no harm to the times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPropose(double allowed)
    {
        for (var tries = 0; tries < MostProposals; tries++)
        {
            if (proposals.TryRandom(draft) && weights.Teams * (energy.AtSameTimes() - teamEnergy) <= allowed)
            {
                return true;
            }

            proposals.Undo(draft);
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepOrUndo(double allowed)
    {
        if (patch.TryRebook(latestEnds))
        {
            var next = energy.AtSameTimes();
            if (weights.Teams * (next - teamEnergy) + weights.Times * RiseInPressure() <= allowed)
            {
                teamEnergy = next;
                patch.Keep();
                return;
            }
        }

        patch.Undo();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RiseInPressure()
    {
        var rise = 0.0;
        foreach (var job in patch.Jobs)
        {
            rise += pressure.Of(draft, job) - pressure.Of(patch.Before, job);
        }

        return rise;
    }

    /// <summary>What pressure and the teams' energy count for, and the share of patches that begin with a proposal.</summary>
    private readonly record struct Weights(double Times, double Teams, double Proposals);
}
