using Muster.Solving;

namespace Muster.Allocation;

/// <summary>Finds the faults in an allocation problem.</summary>
internal static class AllocationValidation
{
    // Counted in ten-thousandths, a payroll of this size still leaves room in 64 bits.
    private const decimal MostPayroll = 100_000_000_000_000;

    public static ImmutableArray<ProblemError> Errors(AllocationProblem problem)
    {
        var rules = new InputRules();
        var grades = rules.Ids("grades", problem.Grades.Select(grade => grade.Id));
        var units = rules.Ids("units", problem.Units.Select(unit => unit.Id));
        rules.Measures(problem.Settings.Objective, AllocationMeasures.All);
        foreach (var (index, grade) in problem.Grades.Index())
        {
            rules.People(new("grades", index, "headcount"), grade.Headcount);
            rules.Price(new("grades", index, "salary"), grade.Salary);
        }

        foreach (var (index, unit) in problem.Units.Index())
        {
            rules.People(new("units", index, "min"), unit.Min);
            rules.People(new("units", index, "max"), unit.Max);
            rules.Price(new("units", index, "budget"), unit.Budget);
        }

        CheckStaffing(problem, grades, units, rules);
        if (rules.Errors.IsEmpty)
        {
            CheckTotals(problem, rules);
        }

        return rules.Errors;
    }

    private static void CheckStaffing(AllocationProblem problem, HashSet<string> grades, HashSet<string> units, InputRules rules)
    {
        var pairs = new HashSet<(string, string)>();
        foreach (var (index, row) in problem.Staffing.Index())
        {
            InputCell Cell(string column) => new("staffing", index, column);
            rules.Known(Cell("grade"), row.Grade, grades, "grades");
            rules.Known(Cell("unit"), row.Unit, units, "units");
            rules.Amount(Cell("benefit"), row.Benefit);
            rules.People(Cell("min"), row.Min);
            rules.People(Cell("max"), row.Max);
            rules.People(Cell("current"), row.Current);
            if (!pairs.Add((row.Grade, row.Unit)))
            {
                rules.Add(Cell("unit"), row.Unit, $"'{row.Grade}' at '{row.Unit}' has two rows. Keep one.");
            }
        }
    }

    private static void CheckTotals(AllocationProblem problem, InputRules rules)
    {
        var benefits = problem.Staffing.ToLookup(row => row.Grade, row => Math.Abs(row.Benefit));
        var (people, money) = (0L, 0m);
        foreach (var (index, grade) in problem.Grades.Index())
        {
            people += grade.Headcount;
            money += (grade.Headcount + 1) * (grade.Salary + benefits[grade.Id].DefaultIfEmpty().Max());
            var cell = new InputCell("grades", index, "headcount");
            if (people > InputRules.MostPeople)
            {
                rules.Add(
                    cell,
                    grade.Headcount,
                    $"The grades hold more than {InputRules.MostPeople:N0} people. Split the problem.");
                return;
            }

            if (money > MostPayroll)
            {
                const string Remedy = "which is too large to solve exactly. State all amounts in thousands.";
                rules.Add(cell, grade.Headcount, $"Salaries and benefits add up to more than {MostPayroll:N0}, {Remedy}");
                return;
            }
        }
    }
}
