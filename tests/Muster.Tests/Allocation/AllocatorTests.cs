using Muster.Allocation;
using Muster.Solving;
using Muster.Tests.Scheduling.Oracle;
using Muster.Tests.Solving;

namespace Muster.Tests.Allocation;

public sealed class AllocatorTests
{
    private static readonly AllocationProblem Small = new()
    {
        Grades = [new("clerk", 5) { Salary = 10 }],
        Units = [new("a") { Max = 4, Budget = 35 }, new("b") { Min = 1 }, new("c")],
        Staffing = [new("clerk", "a", 30) { Min = 1 }, new("clerk", "b", 20) { Max = 4 }],
    };

    [Theory]
    [InlineData("profit, transfers")]
    [InlineData("transfers, profit")]
    [InlineData("profit + 0.5*transfers, transfers")]
    public void Solve_MatchesBruteForce(string objective) => Seeds.Each(80, seed =>
    {
        var problem = AllAllocations.Random(seed);
        var all = AllAllocations.Measures(problem);
        var widest = problem.Grades.Sum(grade => grade.Headcount
            * problem.Staffing.Where(row => row.Grade == grade.Id)
                .Select(row => Math.Abs(row.Benefit - grade.Salary))
                .DefaultIfEmpty()
                .Max());
        var (profitScale, transferScale) =
            (Math.Max(1, Math.Ceiling(widest)), Math.Max(1, problem.Grades.Sum(grade => grade.Headcount)));
        (decimal, decimal) Ranks((decimal Profit, decimal Transfers) each) => objective switch
        {
            "profit, transfers" => (-each.Profit, each.Transfers),
            "transfers, profit" => (each.Transfers, -each.Profit),
            _ => ((0.5m * each.Transfers * profitScale) - (each.Profit * transferScale), each.Transfers),
        };

        var result = Allocator.Solve(problem, Options(objective));

        Assert.Equal(all.Count == 0 ? SolveStatus.Infeasible : SolveStatus.Optimal, result.Status);
        if (result.HasPlan)
        {
            Assert.Equal(all.Min(Ranks), Ranks((result.Measures["profit"], result.Measures["transfers"])));
        }
    });

    [Fact]
    public void Sensitivity_MatchesBruteForce_AndMissesNoCostlyLimit() => Seeds.Each(80, seed =>
    {
        var problem = AllAllocations.Random(seed);
        if (AllAllocations.Measures(problem).Count == 0)
        {
            return;
        }

        var result = Allocator.Solve(problem, Options("profit"));

        decimal? Gain(InputCell cell, decimal change) =>
            AllAllocations.Measures(AllAllocations.Changed(problem, cell, change))
                .Max(each => (decimal?)each.Profit) - result.Measures["profit"];
        Assert.All(result.Sensitivity, row => Assert.Equal(Gain(row.Cell, row.Change), row.Profit));
        var wanted = problem.Grades.Select((_, at) => new InputCell("grades", at, "headcount")).Concat(
            from table in new[] { (Name: "staffing", problem.Staffing.Length), (Name: "units", problem.Units.Length) }
            from at in Enumerable.Range(0, table.Length)
            from cell in new InputCell[] { new(table.Name, at, "min"), new(table.Name, at, "max") }
            where Gain(cell, cell.Column == "min" ? -1 : 1) > 0
            select cell);
        Assert.Equal(
            wanted.ToHashSet(),
            result.Sensitivity.Select(row => row.Cell).Where(cell => cell.Column != "budget").ToHashSet());
    });

    [Fact]
    public void Sensitivity_TooLargeToSolveAfresh_GivesWhatSolvingAfreshDoes()
    {
        var random = new Random(1);
        var problem = new AllocationProblem
        {
            Grades = [.. Enumerable.Range(0, 11).Select(id => new StaffGrade($"g{id}", 200) { Salary = id })],
            Units = [.. Enumerable.Range(0, 100).Select(id => new Unit($"u{id}") { Min = 15, Max = 25 })],
            Staffing = [.. Enumerable.Range(0, 1100).Select(at =>
                new Staffing(
                    $"g{at / 100}",
                    $"u{at % 100}",
                    random.Next(1000)) { Min = random.Next(2), Max = random.Next(3, 9) })],
        };

        var result = Allocator.Solve(problem, Options("profit"));

        Assert.Equal(61, result.Sensitivity.Length);
        Assert.All(result.Sensitivity, row =>
        {
            var grid = StaffingGrid.Of(AllAllocations.Changed(problem, row.Cell, row.Change));
            var afresh = new AllocationSolver(grid, new(new(1, 0), new(0, 1), false)).AsFlow(grid)!.People!;
            Assert.Equal(grid.Profit(afresh) - result.Measures["profit"], row.Profit);
        });
    }

    [Fact]
    public void Solve_LargeWithOneBindingBudget_IsProvedOnItsCore()
    {
        // Only u0 prefers the dear grade, and its budget pays for 7 of them and 3 of the other, who bring less.
        var problem = new AllocationProblem
        {
            Grades = [new("dear", 2000) { Salary = 10 }, new("cheap", 2000) { Salary = 3 }],
            Units =
                [
                    .. Enumerable.Range(0, 2600)
                    .Select(id => new Unit($"u{id}") { Max = id == 0 ? 10 : 2, Budget = id == 0 ? 84 : null })],
            Staffing = [.. Enumerable.Range(0, 2600).SelectMany(id => new Staffing[]
            {
                new("dear", $"u{id}", id == 0 ? 90_000 : id) { Current = id % 2 },
                new("cheap", $"u{id}", id == 0 ? 50_000 : 2600 - id),
            })],
        };
        var grid = StaffingGrid.Of(problem);
        var settled = problem with { Staffing = problem.Staffing.SetItem(0, problem.Staffing[0] with { Max = 7 }) };
        var solver = new AllocationSolver(grid, new(new(1, 0), new(0, 1), TieBreakIsRank: true));

        var found = solver.AsProgramme(grid, new Allowance(Options("profit"), default));

        var best = solver.AsFlow(StaffingGrid.Of(settled))!.People!;
        Assert.Equal(SolveStatus.Optimal, found.Status);
        Assert.Equal((grid.Profit(best), grid.Transfers(best)), (grid.Profit(found.People!), grid.Transfers(found.People!)));
    }

    [Fact]
    public void Conflict_ClashesAndNoSmallerSetDoes() => Seeds.Each(150, seed =>
    {
        var problem = AllAllocations.Random(seed);
        if (problem.Staffing.Length > 5 || AllAllocations.Measures(problem).Count > 0)
        {
            return;
        }

        var cells = Assert.Single(Allocator.Solve(problem, Options("profit")).Conflicts).Cells;

        var breaches = AllAllocations.Breaches(problem);
        var limits = breaches.SelectMany(broken => broken).Distinct().ToList();
        Assert.True(breaches.All(broken => broken.Overlaps(cells)), "A placement meets every limit of the conflict.");
        Assert.DoesNotContain(
            Fronts.Product(Enumerable.Repeat(limits, cells.Length - 1)),
            fewer => breaches.All(broken => broken.Overlaps(fewer)));
    });

    [Fact]
    public void Front_MatchesBruteForce() => Seeds.Each(60, seed =>
    {
        var problem = AllAllocations.Random(seed);

        var front = Allocator.Front(problem, "profit", "transfers", Options("profit"));

        Assert.Equal(
            Fronts.Undominated(AllAllocations.Measures(problem).Select(each => (-each.Profit, each.Transfers))),
            front.Plans.Where(plan => plan.HasPlan).Select(plan => (-plan.Measures["profit"], plan.Measures["transfers"])));
        Assert.Equal(front.Plans[0].HasPlan, front.IsComplete);
    });

    [Theory]
    [InlineData(3, 2, 0, "")]
    [InlineData(3, 1, 0, "headcount")]
    [InlineData(4, 1, 0, "budget")]
    [InlineData(5, 0, 0, "max budget min")]
    [InlineData(0, 5, 0, "min max")]
    [InlineData(3, 2, 1, "staffing")]
    [InlineData(3, 2, -1, "people")]
    public void Check_NamesEachBrokenRule(int a, int b, int c, string rules)
    {
        var check = AllocationChecker.Check(Small, [new("clerk", "a", a), new("clerk", "b", b), new("clerk", "c", c)]);

        Assert.Equal(rules, string.Join(' ', check.Violations.Select(violation => violation.Rule)));
    }

    [Fact]
    public void Solve_AmountsAtTheLimitWithManyDecimals_StaysExact()
    {
        var problem = Small with
        {
            Grades = [new("clerk", 5) { Salary = 333_333_333_333.3333333m }],
            Units = [new("a") { Budget = 999_999_999_999.9999m }, new("b")],
            Staffing = [new("clerk", "a", 1_000_000_000_000), new("clerk", "b", -1_000_000_000_000)],
        };

        var result = Allocator.Solve(problem, Options("profit"));

        Assert.Equal((SolveStatus.Optimal, 3), (result.Status, result.Placements[0].People));
    }

    [Fact]
    public void Validate_PayrollBeyond64Bits_IsRefused()
    {
        var problem = Small with { Grades = [new("clerk", 5_000_000) { Salary = 1_000_000_000_000 }] };

        Assert.Contains("too large", Assert.Single(problem.Validate()).Message, StringComparison.Ordinal);
    }

    private static SolveOptions Options(string objective) =>
        new() { Objective = Objective.Parse(objective), Evaluations = 100_000, Threads = 1 };
}
