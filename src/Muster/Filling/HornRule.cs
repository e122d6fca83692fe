namespace Muster.Filling;

/// <summary>
/// The best order, by Horn's rule (1972) for one machine and an in-tree. Positions are jobs of length 1, and the steps of
/// the ladder are jobs of length 0 that follow their positions and the step below. The group with the lowest
/// weight ÷ length is joined to the front of its successor's group, until one group is left.
/// </summary>
/// <remarks>
/// Positions are leaves, so they are joined offer by offer, in rounds from the least worth up. Groups of steps only join
/// along the ladder, with the same outcome in any order. So no heap is needed: each such group waits for the first round
/// whose offer is worth more.
/// </remarks>
internal sealed class HornRule
{
    private const int None = -1;

    private readonly FillLadder ladder;
    private readonly int[] offers;
    private readonly Worth[] worths;
    private readonly Stack<int>?[] waiting;
    private readonly int[] following;

    // A group is known by its highest step. One more, above the ladder, stands for the end of the order.
    private readonly Group[] groups;
    private readonly int[] joinedTo;
    private int round;

    private HornRule(FillLadder ladder, FillGoal goal, double[] stepWeights)
    {
        this.ladder = ladder;
        offers = [.. Enumerable.Range(0, ladder.Gains.Length).Reverse().OrderBy(offer => goal.Of(ladder.Gains[offer]))];
        worths = Array.ConvertAll(offers, offer => goal.Of(ladder.Gains[offer]));
        waiting = new Stack<int>?[offers.Length];
        following = new int[ladder.Positions];
        groups = new Group[stepWeights.Length + 1];
        joinedTo = [.. Enumerable.Range(0, groups.Length)];
        for (var step = 0; step < groups.Length; step++)
        {
            var weight = step < End ? goal.Of(new Trio(0, 0, stepWeights[step])) : default;
            groups[step] = new Group(weight, 0, None, None, offers.Length);
        }
    }

    private int End => groups.Length - 1;

    /// <summary>Maximises the goal when taking a step one turn sooner adds its weight to balance.</summary>
    public static int[] Order(FillLadder ladder, FillGoal goal, double[] stepWeights) =>
        new HornRule(ladder, goal, stepWeights).Run();

    private int[] Run()
    {
        for (round = 0; round < offers.Length; round++)
        {
            while (waiting[round] is { } due && due.TryPop(out var step))
            {
                JoinStep(step);
            }

            // A group that takes one of these positions stays worth at least as much, so none falls due meanwhile.
            for (
                var position =
                    ladder.FirstPosition[offers[round] + 1] - 1; position >= ladder.FirstPosition[offers[round]]; position--)
            {
                following[position] = None;
                Join(new Group(worths[round], 1, position, position, 0), ladder.StepOf[position], round + 1);
            }

            waiting[round] = null;
        }

        for (var step = 0; step < End; step++)
        {
            JoinStep(step);
        }

        return Turns();
    }

    private void JoinStep(int step)
    {
        if (joinedTo[step] == step)
        {
            joinedTo[step] = step + 1;
            Join(groups[step], step + 1, round);
        }
    }

    private void Join(Group front, int successor, int soonest)
    {
        while (joinedTo[successor] != successor)
        {
            joinedTo[successor] = joinedTo[joinedTo[successor]];
            successor = joinedTo[successor];
        }

        var back = groups[successor];
        var (weight, length) = (front.Weight + back.Weight, front.Length + back.Length);
        var due = successor == End ? back.Due : FirstRoundAbove(weight / length, soonest, back.Due);
        following[front.Last] = back.First;
        groups[successor] = new Group(weight, length, front.First, back.Length == 0 ? front.Last : back.Last, due);
        if (due < back.Due)
        {
            (waiting[due] ??= new Stack<int>()).Push(successor);
        }
    }

    private int FirstRoundAbove(Worth worth, int low, int high)
    {
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = worths[middle].Beats(worth) ? (low, middle) : (middle + 1, high);
        }

        return high;
    }

    private int[] Turns()
    {
        var order = new int[ladder.Positions];
        var position = groups[End].First;
        for (var turn = 0; turn < order.Length; turn++)
        {
            order[turn] = ladder.OfferOf[position];
            position = following[position];
        }

        return order;
    }

    /// <summary>
    /// Jobs that stay together, as a linked list of positions, and the round in which they join their successor.
    /// </summary>
    private readonly record struct Group(Worth Weight, int Length, int First, int Last, int Due);
}
