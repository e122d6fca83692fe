using Muster.Methods.Generation;
using Muster.Methods.Scheduling;
using Muster.Scheduling.Model;
using Muster.Solving;

namespace Muster.Methods.Tests.Scheduling;

public sealed class StagedProgrammeTests
{
    private static readonly ScheduleProblem OneStage = new()
    {
        Tasks = [new("long") { Work = 12 }, new("short") { Work = 4 }],
        People = [new("quick") { Rate = 9 }, new("usual") { Rate = 5 }, new("slow") { Rate = 1 }, new("slowest") { Rate = 0 }],
        Estimates =
        [
            new("long", "quick") { Speed = 2 },
            new("short", "quick") { Speed = 4 },
            new("short", "slow") { Speed = 0.8m },
            new("short", "slowest") { Speed = 0.5m },
        ],
    };

    // The critical task needs 6 days at best. Within those, 5 days at 1 is the cheapest for the other; 8 at 0 is too slow.
    [Fact]
    public void Run_MinimisesTimeAndThenCost()
    {
        var result = ScheduleMethodsTests.Run("staged-dp", OneStage, 100).Result;

        Assert.Equal(["quick", "slow"], result.Tasks.Select(task => task.Team.Single().Person));
        Assert.Equal((6, (6 * 9) + 5), (result.Measures["makespan"], result.Measures["cost"]));
    }

    [Fact]
    public void Run_LeavesOutTeamsThatBreakALimit()
    {
        var problem = OneStage with
        {
            Resources = [new("z", ResourceKind.Consumable)],
            Uses = [new("z") { Person = "quick", Rate = 10 }, new("z") { Task = "long", Limit = 59 }],
        };

        Assert.Equal(12, ScheduleMethodsTests.Run("staged-dp", problem, 100).Result.Measures["makespan"]);
    }

    [Fact]
    public void Run_BeatsRandomSampling()
    {
        for (var seed = 1; seed <= 3; seed++)
        {
            var problem = CompetenceGenerator.Generate(new GeneratorOptions { Tasks = 23, Seed = seed });

            var staged = ScheduleMethodsTests.Run("staged-dp", problem, 3000).Result;
            var random = ScheduleMethodsTests.Run("random", problem, 3000).Result;

            Assert.True(staged.Measures["makespan"] < random.Measures.GetValueOrDefault("makespan", decimal.MaxValue));
        }
    }

    [Fact]
    public void Run_Cancelled_ListsOnlyTheFirstTeamOfEachTask()
    {
        var slowestFirst = OneStage with { People = [.. OneStage.People.Reverse()] };

        var result = ScheduleMethods.Run("staged-dp", slowestFirst, null, new CancellationToken(canceled: true)).Result;

        Assert.Equal(["slowest", "slowest"], result.Tasks.Select(task => task.Team.Single().Person));
    }

    [Fact]
    public void Run_WithTooManyTeams_NamesTheTask()
    {
        var problem = new ScheduleProblem
        {
            Tasks = [new("small") { Work = 1 }, new("large") { Work = 50, People = 10 }],
            People = [.. Enumerable.Range(1, 30).Select(person => new Person($"p{person}"))],
        };

        var refusal = Assert.Throws<InvalidProblemException>(() => ScheduleMethodsTests.Run("staged-dp", problem, 100));

        Assert.Contains("'large' has the most, 30,045,015", refusal.Errors.Single().Message, StringComparison.Ordinal);
    }
}
