using Muster.Allocation;
using Muster.Formats.Results;

namespace Muster.Formats.Allocation;

/// <summary>An allocation as sentences, figures and tables.</summary>
internal static class AllocationDocument
{
    // With more grades than this, a column for each no longer fits on a screen.
    private const int MostGradeColumns = 8;

    public static ResultDocument Of(AllocationProblem problem, AllocationResult result)
    {
        var document = new ResultDocument(AllocationKind.Instance.Name, problem, result) { Currency = problem.Settings.Currency };
        if (!result.HasPlan)
        {
            return document;
        }

        var (profit, transfers) = (result.Measures[AllocationMeasures.Profit], result.Measures[AllocationMeasures.Transfers]);
        var people = problem.Grades.Sum(grade => grade.Headcount);
        var knowsToday = problem.Staffing.Any(row => row.Current is not null);
        ResultFigure[] both =
        [
            new(AllocationMeasures.Profit, "Profit", profit, ValueKind.Money),
            new(AllocationMeasures.Transfers, "Transfers", transfers),
        ];
        var measures =
            both.Take(knowsToday || result.Objective.Measures.Contains(AllocationMeasures.Transfers) ? 2 : 1).ToImmutableArray();
        var rows = problem.Staffing.Zip(result.Placements, (row, placed) => new Row(row, placed.People)).ToList();
        var moving = knowsToday ? $", with {ValueText.Count(transfers, "transfer")}" : "";
        return document with
        {
            Answer = $"Placing {ValueText.Count(people, "person", "people")} " +
                $"makes a profit of {ValueText.Money(profit, document.Currency)}{moving}.",
            Figures =
                [.. measures, new("people", "People", (decimal)people), new("units", "Units", (decimal)problem.Units.Length)],
            Measures = measures,
            Tables = [Placements(rows), Units(problem, rows), Transfers(rows), Sensitivity(result)],
        };
    }

    private static ResultTable Placements(List<Row> rows) =>
        ResultTable.Of("placements", "Placements", rows, Outlets.Files)
            .Text("grade", "Grade", row => row.Staffing.Grade)
            .Text("unit", "Unit", row => row.Staffing.Unit)
            .Number("people", "People", row => row.People)
            .Number("min", "Min", row => row.Staffing.Min, Outlets.Report)
            .Number("max", "Max", row => row.Staffing.Max, Outlets.Report)
            .Number("current", "Today", row => row.Staffing.Current, Outlets.Report)
            .Build();

    private static ResultTable Units(AllocationProblem problem, List<Row> rows)
    {
        var salaries = problem.Grades.ToDictionary(grade => grade.Id, grade => grade.Salary);
        var byUnit = rows.ToLookup(row => row.Staffing.Unit);
        decimal Payroll(Unit unit) => decimal.Round(byUnit[unit.Id].Sum(row => row.People * salaries[row.Staffing.Grade]), 4);
        var table = ResultTable.Of("units", "Units", problem.Units)
            .Text("unit", "Unit", unit => unit.Id)
            .Text("name", "Name", unit => unit.Name);
        foreach (var grade in problem.Grades.Length <= MostGradeColumns ? problem.Grades : [])
        {
            decimal? Placed(Unit unit) => byUnit[unit.Id].FirstOrDefault(row => row.Staffing.Grade == grade.Id)?.People;
            table = table.Number($"grade {grade.Id}", grade.Id, Placed, Outlets.Readers);
        }

        return table
            .Number("people", "People", unit => byUnit[unit.Id].Sum(row => row.People))
            .Number("min", "Min", unit => unit.Min, Outlets.Readers)
            .Number("max", "Max", unit => unit.Max, Outlets.Readers)
            .Money(
                "payroll",
                "Payroll",
                unit => Payroll(unit),
                problem.Units.Any(unit => unit.Budget is not null) ? Outlets.All : Outlets.Files)
            .Money("budget", "Budget", unit => unit.Budget, Outlets.Readers)
            .Money(
                "profit",
                "Profit",
                unit => decimal.Round(byUnit[unit.Id].Sum(row => row.People * row.Staffing.Benefit), 4) - Payroll(unit))
            .Build();
    }

    private static ResultTable Transfers(List<Row> rows) =>
        ResultTable.Of("transfers", "Transfers", [.. rows.GroupBy(row => row.Staffing.Grade).SelectMany(Pair)])
            .Text("grade", "Grade", transfer => transfer.Grade)
            .Text("from", "From", transfer => transfer.From)
            .Text("to", "To", transfer => transfer.To)
            .Number("people", "People", transfer => transfer.People)
            .Build();

    /// <summary>
    /// Any pairing of those who leave a unit with those who join one is as good, so they pair in the input's order.
    /// </summary>
    private static IEnumerable<Transfer> Pair(IGrouping<string, Row> grade)
    {
        var wanted = new Stack<(string Unit, int People)>(
            grade.Where(row => row.Change > 0).Select(row => (row.Staffing.Unit, row.Change)).Reverse());
        foreach (var row in grade)
        {
            for (var leaving = -row.Change; leaving > 0 && wanted.TryPop(out var target); leaving -= target.People)
            {
                yield return new Transfer(grade.Key, row.Staffing.Unit, target.Unit, Math.Min(leaving, target.People));
                if (target.People > leaving)
                {
                    wanted.Push((target.Unit, target.People - leaving));
                }
            }
        }
    }

    private static ResultTable Sensitivity(AllocationResult result) =>
        ResultTable.Of("sensitivity", "Sensitivity", result.Sensitivity)
            .Text("message", "What if", row => row.Message)
            .Text("limit", "Limit", row => row.Cell.Column, Outlets.Files)
            .Text("grade", "Grade", row => row.Grade, Outlets.Files)
            .Text("unit", "Unit", row => row.Unit, Outlets.Files)
            .Number("change", "Change", row => row.Change, Outlets.Files)
            .Money("profit", "Profit", row => row.Profit, Outlets.Files)
            .Number("transfers", "Transfers", row => row.Transfers, Outlets.Files)
            .Build();

    private sealed record Row(Staffing Staffing, int People)
    {
        public int Change => People - (Staffing.Current ?? 0);
    }

    private sealed record Transfer(string Grade, string From, string To, int People);
}
