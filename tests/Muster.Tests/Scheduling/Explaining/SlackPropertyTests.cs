using Muster.Scheduling.Explaining;
using Muster.Scheduling.Model;
using Muster.Scheduling.Risk;
using Muster.Scheduling.Validation;
using Muster.Solving;
using Muster.Tests.Scheduling.Oracle;

namespace Muster.Tests.Scheduling.Explaining;

public sealed class SlackPropertyTests
{
    [Fact]
    public void LengtheningATaskByItsSlack_DoesNotDelayTheEnd()
    {
        var tried = 0;
        Seeds.Each(300, seed =>
        {
            var problem = RandomProblem.Of(seed);
            var result = problem.Solved(evaluations: 30);
            foreach (
                var (task, why) in result
                    .Tasks.Zip(result.Explanation.Tasks)
                    .Where(task => task.Second.Slack > 0 && CanGrow(problem, task.First)))
            {
                var longer = Frozen(problem, result.Tasks, task with { Duration = task.Duration + why.Slack!.Value });

                var best = BruteForce.Optimum(longer, Objective.Ranked("makespan"));

                Assert.True(best?.Measures["makespan"] <= result.Measures["makespan"], $"{task.Id} has no slack of {why.Slack}");
                tried++;
            }
        });
        Assert.True(tried > 100, $"Only {tried} tasks had slack.");
    }

    [Fact]
    public void EveryStart_HasACause_AndTheChainEndsWithThePlan() => Seeds.Each(300, seed =>
    {
        var problem = RandomProblem.Of(seed) with { EarlierPlan = [] };

        var result = problem.Solved(objective: Objective.Ranked("makespan"), evaluations: 30);

        Assert.DoesNotContain(result.Explanation.Tasks, task => task.HeldBy?.Kind == CauseKind.Choice);
        Assert.True(!result.HasPlan || result.Task(result.Explanation.CriticalChain[^1]).End == result.Measures["makespan"]);
    });

    [Fact]
    public void Risk_WithoutUncertainty_PlaysThePlanExactly() => Seeds.Each(300, seed =>
    {
        var problem = RandomProblem.Of(seed) with { EarlierPlan = [] };
        var result = problem.Solved(objective: Objective.Ranked("makespan"), evaluations: 30);
        if (result.HasPlan && !HasSuccessorBeforePredecessor(problem, result.Tasks))
        {
            var replanned = problem.From(result.Tasks, seed % 4);
            var once = new RiskOptions { Runs = 1, Threads = 1 };

            var risk = RiskSimulator.Simulate(replanned, result.Tasks, once);

            Assert.Equal(
                result.Projects.Select(project => (project.End, Math.Round(project.Cost, 2))),
                risk.Projects.Select(project => (project.Finish.P95, project.Cost.P95)));
            Assert.True(
                RiskSimulator.Simulate(replanned, result.Tasks, once with { Runs = 5, Spread = 1 }).Overall.Finish.P50 >= 0);
        }
    });

    private static bool HasSuccessorBeforePredecessor(ScheduleProblem problem, ImmutableArray<ScheduledTask> plan) =>
        problem
            .Tasks.Zip(plan)
            .Any(task =>
                task.First.After.Any(link =>
                    plan.Single(other => other.Id == link.Predecessor).End > task.Second.Start &&
                    (link.Type != LinkType.FinishToStart || link.Lag.Amount < 0) &&
                    task.Second.Start < plan.Single(other => other.Id == link.Predecessor).Start));

    private static Length? StatedLength(ScheduleProblem problem, ScheduledTask task) =>
        problem.Modes.FirstOrDefault(mode => mode.Task == task.Id && mode.Name == task.Mode)?.Duration ??
        problem.Tasks.Single(stated => stated.Id == task.Id).Duration;

    private static bool CanGrow(ScheduleProblem problem, ScheduledTask task) =>
        task is { IsPhase: false, Duration: > 0 } && StatedLength(problem, task) is not { Elapsed: true };

    /// <summary>
    /// The problem with the plan's modes and teams fixed, one task longer, and no limit on what that consumes or costs.
    /// </summary>
    private static ScheduleProblem Frozen(ScheduleProblem problem, ImmutableArray<ScheduledTask> plan, ScheduledTask longer)
    {
        var leaves = plan.Where(task => !task.IsPhase).ToList();
        var timeline = ValidProblem.Of(problem).Timeline;
        var barred = leaves.SelectMany(
            _ => problem.People,
            (task, person) => new Estimate(task.Id, person.Id) { Allowed = task.Team.Any(member => member.Person == person.Id) });
        Length? LengthOf(ScheduledTask task) =>
            task.Id == longer.Id ? longer.Duration
            : CanGrow(problem, task) ? task.Duration
            : StatedLength(problem, task) ?? 0;
        return problem with
        {
            Settings = problem.Settings with { Budget = null, Step = timeline.InUnits(1) },
            Tasks = [.. problem.Tasks.Select(task => task with { Duration = 1, Work = null })],
            Modes = [.. leaves.Select(task => new TaskMode(task.Id, task.Mode ?? "only") { Duration = LengthOf(task) })],
            Estimates = [.. barred],
            Projects = [.. problem.Projects.Select(project => project with { Budget = null })],
            Uses =
            [
                .. problem.Uses.Where(use =>
                    use.Resource == "crane" &&
                    (use.Mode is null || leaves.Exists(task => task.Id == use.Task && task.Mode == use.Mode))),
            ],
        };
    }
}
