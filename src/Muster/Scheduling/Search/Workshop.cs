using Muster.Scheduling.Building;
using Muster.Scheduling.Compiled;

namespace Muster.Scheduling.Search;

/// <summary>The tools that one thread's searches share.</summary>
internal sealed class Workshop
{
    public Workshop(Choices choices, Incumbent incumbent, Prices prices, Dice dice)
    {
        (Choices, Incumbent, Prices, Dice) = (choices, incumbent, prices, dice);
        Builder = new Builder(choices);
        Scorer = new Scorer(choices, Goal);
        Justifier = new Justifier(choices, Builder, Scorer.Targets);
        Sorter = new Sorter(choices.Instance.Jobs.Length);
        Keeper = new Keeper(choices, incumbent, Builder, Scorer);
        Picker = new TeamPicker(choices, Builder.Bookings, prices, dice);
        OrderMoves = new OrderMoves(choices, dice);
        WaitMoves = new WaitMoves(choices, dice);
    }

    public Choices Choices { get; }

    public Incumbent Incumbent { get; }

    public Goal Goal => Incumbent.Goal;

    public Prices Prices { get; }

    public Dice Dice { get; }

    public Builder Builder { get; }

    public Scorer Scorer { get; }

    public Justifier Justifier { get; }

    public Sorter Sorter { get; }

    public Keeper Keeper { get; }

    public TeamPicker Picker { get; }

    public OrderMoves OrderMoves { get; }

    public WaitMoves WaitMoves { get; }

    /// <summary>Whether it matters to a rank when jobs run, for its own sake or for hard dates and earlier ranks.</summary>
    public bool TimesCount(int rank)
    {
        var (instance, horizon) = (Choices.Instance, Choices.Instance.Timeline.Horizon);
        return Goal.Ranks.Take(rank + 1).Any(own => own.DependsOnTime) || instance.Caps.Any(cap => cap.Measure.DependsOnTime()) ||
            instance.Jobs.Any(job => job.Deadline < horizon || job.Pin is not null) ||
            instance.Workers.Any(worker => worker.Until < horizon);
    }

    /// <summary>Builds and scores a draft, and keeps it if it is the best so far.</summary>
    public void Evaluate(Draft draft, Fitness fitness, IChooser? chooser = null)
    {
        Builder.Build(draft, chooser);
        Scorer.Score(draft, fitness);
        Keeper.Consider(draft, fitness);
    }

    /// <summary>Makes a draft of the best plan that any solver has found, and of this thread's best if none is valid.</summary>
    public void TakeBest(Draft draft, Fitness fitness)
    {
        Keeper.Offer();
        if (Keeper.IsBeaten)
        {
            draft.Adopt(Incumbent.Best!.Plan);
            Justifier.SortByStart(draft);
            Sorter.RespectLinks(draft.Order, Choices.Network.Before);
            for (var job = 0; job < draft.Waits.Length; job++)
            {
                var waited = Choices.Network.IsLoose || Choices.Instance.Jobs[job].Earlier?.Start == draft.Starts[job];
                draft.Waits[job] = waited ? draft.Starts[job] : 0;
            }
        }
        else
        {
            draft.CopyFrom(Keeper.Best);
        }

        Evaluate(draft, fitness);
    }
}
