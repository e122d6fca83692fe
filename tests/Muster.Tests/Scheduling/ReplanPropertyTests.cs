using Muster.Scheduling;
using Muster.Scheduling.Explaining;
using Muster.Scheduling.Model;
using Muster.Solving;
using Muster.Tests.Scheduling.Oracle;

namespace Muster.Tests.Scheduling;

public sealed class ReplanPropertyTests
{
    [Fact]
    public void Replan_OfAnUnchangedOptimalPlan_ChangesNothing() => Seeds.Each(120, seed =>
    {
        var problem = Fresh(seed);
        var old = problem.Solved(ScheduleMethod.Exact);
        if (old.HasPlan)
        {
            var now = new Dice(seed).Between(0, (int)old.Measures["makespan"] + 1);

            var again = problem.From(old.Tasks, now).Solved(ScheduleMethod.Auto);

            Assert.Equal(0, again.Measures["changes"]);
            Assert.Equal(old.Measures["makespan"], again.Measures["makespan"]);
            Assert.Equal(
                old.Tasks.Select(task => (task.Start, task.People())),
                again.Tasks.Select(task => (task.Start, task.People())));
        }
    });

    [Fact]
    public void Replan_AfterAnyUpset_KeepsThePastAndSatisfiesEveryMethod() => Seeds.Each(120, seed =>
    {
        var (dice, problem) = (new Dice(-seed), WithoutHardLimits(Fresh(seed)));
        var old = problem.Solved(evaluations: 100);
        if (!old.HasPlan)
        {
            return;
        }

        var now = dice.Between(0, 6);
        var upset = WithActualDates(dice, WithOtherPeople(dice, problem, now), now)
            .From(dice.Some(dice.OneOf(0, 90, 100, 100), old.Tasks), dice.Chance(75) ? (Moment)now : null);

        var (exact, search) = (upset.Solved(ScheduleMethod.Exact), upset.Solved());

        Assert.True(
            exact.Status == SolveStatus.Optimal || upset.People.Any(person => person.Until is not null),
            $"{exact.Status}");
        Assert.Equal(Reached(exact), Reached(search));
        var planned = exact.Tasks.Zip(exact.Explanation.Tasks).Where(task => task.Second.State == TaskState.Planned);
        Assert.All(planned, task => Assert.True(upset.Settings.Now is null || task.First.Start >= now));
    });

    private static IEnumerable<decimal> Reached(ScheduleResult result) =>
        result.HasPlan ? result.Objective.Measures.Select(name => result.Measures[name]) : [];

    private static ScheduleProblem Fresh(int seed)
    {
        var problem = RandomProblem.Of(seed);
        return problem with { EarlierPlan = [], Settings = problem.Settings with { Objective = null } };
    }

    /// <summary>Without these, nothing that has happened can leave the rest of the work impossible.</summary>
    private static ScheduleProblem WithoutHardLimits(ScheduleProblem problem) =>
        problem with
        {
            Settings = problem.Settings with { Budget = null },
            Tasks = [.. problem.Tasks.Select(task => task with { Deadline = null, Pin = null })],
            Projects = [.. problem.Projects.Select(project => project with { Deadline = null, Budget = null })],
            Resources =
            [
                .. problem.Resources.Select(resource =>
                    resource.Kind == ResourceKind.Consumable ? resource with { Capacity = null } : resource),
            ],
        };

    private static ScheduleProblem WithOtherPeople(Dice dice, ScheduleProblem problem, int now) => problem with
    {
        Absences = [.. problem.Absences, .. dice.Some(30, problem.People).Select(person => new Absence(person.Id, now, now + 2))],
        People = [.. problem.People.Select(person => dice.Chance(10) ? person with { From = null, Until = now + 1 } : person)],
    };

    /// <summary>Dates that heed no link, calendar or capacity, as real ones do not.</summary>
    private static ScheduleProblem WithActualDates(Dice dice, ScheduleProblem problem, int now)
    {
        var share = dice.OneOf(0, 40, 80);
        Moment At(int day) => problem.Settings.Start is { } start ? start.AddDays(day) : (Moment)day;
        ProjectTask Recorded(ProjectTask task, int start) => dice.Between(0, 4) switch
        {
            0 => task with { ActualStart = At(start), ActualEnd = At(start + dice.Between(0, 3)) },
            1 => task with { ActualEnd = At(start) },
            2 => task with { ActualStart = At(start) },
            _ => task with { ActualStart = At(start), Remaining = dice.Between(0, 3) },
        };
        return problem with
        {
            Tasks = [.. problem.Tasks.Select(task => dice.Chance(share) ? Recorded(task, dice.Between(0, now)) : task)],
        };
    }
}
