using Muster.Scheduling.Model;
using static Muster.Formats.Tests.MsProject.Xml;

namespace Muster.Formats.Tests.MsProject;

public sealed class ResourceImportTests
{
    [Fact]
    public void Assignments_AreKept_AndAnUnassignedTaskNeedsNobody()
    {
        var loaded = Load(Project(
            Task(1, 8),
            Task(2, 8),
            Resource(0, "Unassigned"),
            Resource(5, "Lee, Ann", Field("StandardRate", "7.99999999999999911182"), Field("MaxUnits", 1.5)),
            Assign(1, 5, 0.5m),
            Assign(2, -65535)));

        var person = Assert.Single(loaded.Problem.People);
        Assert.Equal(("Lee Ann", "Lee, Ann", 64, 1.5m), (person.Id, person.Name, person.Rate, person.Capacity));
        Assert.Equal([new Assignment("Lee Ann", 0.5m)], loaded.Problem.Tasks[0].Assigned);
        Assert.Equal(0, loaded.Problem.Tasks[1].People);
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void Namesakes_StayTwoPeople() =>
        Assert.Equal(
            ["Ann", "ann #2"],
            Read(Task(1, 8), Resource(1, "Ann"), Resource(2, "ann")).People.Select(person => person.Id));

    [Fact]
    public void MaterialAndCostResources_AreNotPeople()
    {
        var problem = Read(
            Task(1, 16, Field("FixedCost", 10_000)),
            Task(2, 16),
            Resource(1, "Sand", Field("Type", 0), Field("StandardRate", 3), Field("CostPerUse", 500)),
            Resource(2, "Travel", Field("Type", 0), Field("IsCostResource", 1)),
            Assign(1, 1, 4),
            Assign(1, 2, 1, Field("Cost", 2_050)),
            Assign(2, 1, 4, Field("HasFixedRateUnits", 0), Field("Work", "PT8H0M0S")));

        Assert.Empty(problem.People);
        Assert.Equal([new Resource("Sand", ResourceKind.Consumable) { Price = 3 }], problem.Resources);
        Assert.Equal([4, 8], problem.Uses.Select(use => use.Amount));
        Assert.Equal(100 + 5 + 20.5m, problem.Tasks[0].Cost);
    }

    [Fact]
    public void Availability_GivesFirstDayLastDayAndGaps()
    {
        var loaded = Load(Project(
            Task(1, 8),
            Resource(
                1,
                "Ann",
                Available("2027-01-05T00:00:00", "2027-01-31T23:59:00", 0.8m),
                Available("2027-03-01T00:00:00", "2027-03-31T23:59:00")),
            Resource(2, "Bo", Available("1984-01-01T00:00:00", "2049-12-31T23:59:00"))));

        var (ann, bo) = (loaded.Problem.People[0], loaded.Problem.People[1]);
        Assert.Equal((new DateOnly(2027, 1, 5), new DateOnly(2027, 3, 31), 0.8m), (ann.From, ann.Until, ann.Capacity));
        Assert.Equal([new Absence("Ann", new DateOnly(2027, 2, 1), new DateOnly(2027, 2, 28))], loaded.Problem.Absences);
        Assert.Equal((null, null), (bo.From, bo.Until));
        loaded.Warns("capacity that changes");
    }

    [Fact]
    public void Reassign_TurnsGroupsIntoSeats_ExceptOnStartedTasks()
    {
        var xml = Project(
            Task(1, 8),
            Task(2, 8),
            Task(3, 8, Field("ActualStart", "2027-01-04T08:00:00")),
            Resource(1, "Ann", Field("Group", "Design")),
            Resource(2, "Bo", Field("Group", "design")),
            Resource(3, "Cy"),
            Assign(1, 1, 0.5m),
            Assign(2, 1),
            Assign(2, 3),
            Assign(3, 2));

        var problem = Load(xml, new ReadOptions { Reassign = true }).Problem;

        Assert.Equal(("Design", 1, 0.5m), (problem.Tasks[0].Skills[0].Skill, problem.Tasks[0].People, problem.Tasks[0].Load));
        Assert.Equal([("2", "Design"), ("2", "as assigned")], problem.Roles.Select(role => (role.Task, role.Name)));
        Assert.Equal(
            ["", "Cy", "Bo"],
            problem.Tasks.Select(task => string.Concat(task.Assigned.Select(member => member.Person))));
    }
}
