namespace Muster.Filling;

/// <summary>
/// The best order, by Horn's rule (1972) for one machine and an in-tree. Positions are jobs of length 1, and the steps of
/// the ladder are jobs of length 0 that follow their positions and the step below. The group with the lowest
/// weight ÷ length is joined to the front of its successor's group, until one group is left.
/// </summary>
internal sealed class HornRule
{
    private const int None = -1;

    private readonly FillLadder ladder;
    private readonly Group[] groups;
    private readonly int[] joinedTo;
    private readonly int[] following;
    private readonly WorthHeap waiting;

    // A group is known by its highest step. One more, above the ladder, stands for the end of the order.
    private HornRule(FillLadder ladder, FillGoal goal, double[] stepWeights)
    {
        this.ladder = ladder;
        groups = new Group[stepWeights.Length + 1];
        joinedTo = [.. Enumerable.Range(0, groups.Length)];
        following = new int[ladder.Positions];
        waiting = new WorthHeap(groups.Length);
        for (var step = 0; step < groups.Length; step++)
        {
            var weight = step < End ? goal.Of(new Trio(0, 0, stepWeights[step])) : default;
            groups[step] = new Group(weight, 0, None, None);
        }
    }

    private int End => groups.Length - 1;

    /// <summary>Maximises the goal when taking a step one turn sooner adds its weight to balance.</summary>
    public static int[] Order(FillLadder ladder, FillGoal goal, double[] stepWeights)
    {
        var rule = new HornRule(ladder, goal, stepWeights);
        var worths = Array.ConvertAll(ladder.Gains, goal.Of);

        // A position is a leaf whose weight never changes, so positions need no place in the heap.
        foreach (var offer in Enumerable.Range(0, worths.Length).Reverse().OrderBy(offer => worths[offer]))
        {
            for (var position = ladder.FirstPosition[offer + 1] - 1; position >= ladder.FirstPosition[offer]; position--)
            {
                rule.JoinGroupsBelow(worths[offer]);
                rule.following[position] = None;
                rule.Join(new Group(worths[offer], 1, position, position), ladder.StepOf[position]);
            }
        }

        rule.JoinGroupsBelow(null);
        return rule.Turns();
    }

    private void JoinGroupsBelow(Worth? worth)
    {
        while (waiting.Count > 0 && (worth is not { } limit || limit.Beats(waiting.Least)))
        {
            var step = waiting.Pop();
            joinedTo[step] = step + 1;
            Join(groups[step], step + 1);
        }
    }

    private void Join(Group front, int successor)
    {
        while (joinedTo[successor] != successor)
        {
            joinedTo[successor] = joinedTo[joinedTo[successor]];
            successor = joinedTo[successor];
        }

        var back = groups[successor];
        following[front.Last] = back.First;
        var last = back.Length == 0 ? front.Last : back.Last;
        var joined = new Group(front.Weight + back.Weight, front.Length + back.Length, front.First, last);
        groups[successor] = joined;
        if (successor != End)
        {
            waiting.Set(successor, joined.Weight / joined.Length);
        }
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

    private readonly record struct Group(Worth Weight, int Length, int First, int Last);
}
