using Muster.Methods.Generation;
using Muster.Scheduling;
using Muster.Scheduling.Checking;
using Muster.Scheduling.Model;
using Muster.Solving;

namespace Muster.Methods.Tests.Generation;

public sealed class GeneratorTests
{
    [Theory]
    [InlineData(1, 1, 3)]
    [InlineData(7, 2, 1)]
    [InlineData(40, 1, 2)]
    [InlineData(30, 60, 30)]
    [InlineData(150, 12, 5)]
    public void Portfolio_AtAnySize_HasAPlanThatKeepsItsDeadlines(int tasks, int people, int projects)
    {
        for (var seed = 1; seed <= 8; seed++)
        {
            var options = new PortfolioOptions { Tasks = tasks, People = people, Projects = projects, Seed = seed };
            var (problem, plan) = PortfolioGenerator.WithPlan(options with { Deadlines = true, Welfare = seed % 2 == 0 });

            Assert.Equal(
                (tasks, people, Math.Min(tasks, projects)),
                (problem.Tasks.Length, problem.People.Length, problem.Projects.Length));
            Assert.All(problem.Projects, project => Assert.NotNull(project.Deadline));
            Assert.Empty(ScheduleChecker.Check(problem, plan).Violations);
        }
    }

    [Fact]
    public void Portfolio_Deadlines_RuleOutTheCheapestPlan()
    {
        var problem = PortfolioGenerator.Generate(new PortfolioOptions { Tasks = 100, Deadlines = true });
        var free = problem with { Projects = [.. problem.Projects.Select(project => project with { Deadline = null })] };

        var options = new ScheduleOptions { Method = ScheduleMethod.Search, Evaluations = 500, Threads = 1 };
        var cheapest = Scheduler.Solve(free, options, TestContext.Current.CancellationToken);

        Assert.Contains(ScheduleChecker.Check(problem, cheapest.Tasks).Violations, violation => violation.Rule == "deadline");
    }

    [Fact]
    public void Portfolio_HasTheFeaturesOfARealPlan()
    {
        var problem = PortfolioGenerator.Generate(new PortfolioOptions { Tasks = 400, Welfare = true });

        Assert.Contains(problem.Tasks, task => task.MaxPeople > 1);
        Assert.Contains(problem.Tasks.SelectMany(task => task.After), link => link.Lag.Amount > 0);
        Assert.Contains(problem.Tasks.SelectMany(task => task.Skills), need => need.Level > 1);
        Assert.Contains(problem.People, person => person.Workdays is not null);
        Assert.Contains(problem.Absences, absence => absence.Person is null);
        Assert.Contains(problem.Estimates, estimate => estimate.Bonus > 0);
        Assert.NotEmpty(problem.Roles);
        Assert.All(problem.Projects, project => Assert.NotNull(project.Due));
    }

    [Fact]
    public void Competence_KeepsTheRangesOfTable3()
    {
        for (var seed = 1; seed <= 10; seed++)
        {
            var problem = CompetenceGenerator.Generate(new GeneratorOptions { Tasks = 23, Seed = seed });

            Assert.Empty(problem.Validate());
            Assert.InRange(problem.People.Length, 10, 15);
            Assert.Equal((int)(0.8m * problem.People.Length), problem.Settings.MaxPeopleAtOnce);
            Assert.All(problem.Tasks, task => Assert.InRange(task.People!.Value, 1, 3));
            Assert.All(problem.Tasks, task => Assert.InRange(task.Work!.Value.Amount / task.People!.Value, 5, 15));
            Assert.All(problem.Estimates, estimate => Assert.InRange(estimate.Speed!.Value, 0.4m, 1.8m));
            Assert.All(problem.Resources, material => Assert.InRange(material.Price!.Value, 3, 10));
            Assert.All(problem.Uses.Select(use => use.Rate).OfType<decimal>(), rate => Assert.InRange(rate, 6, 15));
            Assert.All(problem.Uses.Select(use => use.Limit).OfType<decimal>(), limit => Assert.InRange(limit, 140, 500));
        }
    }

    [Fact]
    public void Competence_WithStandardStaff_CostsTenOfEachMaterialForEachDayOfWork()
    {
        var problem = CompetenceGenerator.GenerateStandard();
        var options = new ScheduleOptions { Method = ScheduleMethod.Search, Evaluations = 10, Threads = 1 };

        var result = Scheduler.Solve(problem, options, TestContext.Current.CancellationToken);

        var work = CompetenceGenerator.Generate().Tasks.Sum(task => task.Work!.Value.Amount);
        Assert.Equal(work * 10 * problem.Resources.Sum(material => material.Price), result.Measures[ScheduleMeasures.Cost]);
    }

    [Fact]
    public void Welfare_HasThePapersSizeAndWeights()
    {
        var problem = WelfareGenerator.Generate(new GeneratorOptions { Projects = 4 });

        Assert.Empty(problem.Validate());
        Assert.Equal((40, 6, 240), (problem.Tasks.Length, problem.People.Length, problem.Estimates.Length));
        Assert.Contains(new ObjectiveTerm(ScheduleMeasures.TasksSpread, 0.25m), problem.Settings.Objective!.Ranks.Single());
    }

    [Fact]
    public void Offers_RepeatForASeedAndDifferBetweenSeeds()
    {
        var problem = OfferGenerator.Generate(offers: 40, mostOpen: 9, seed: 5);

        Assert.Empty(problem.Validate());
        Assert.All(problem.Offers, offer => Assert.InRange(offer.Open, 2, 9));
        Assert.Equal<Muster.Filling.Offer>(problem.Offers, OfferGenerator.Generate(40, 9, 5).Offers);
        Assert.NotEqual<Muster.Filling.Offer>(problem.Offers, OfferGenerator.Generate(40, 9, 6).Offers);
    }
}
