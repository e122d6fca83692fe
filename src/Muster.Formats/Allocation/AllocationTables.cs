using Muster.Allocation;
using Muster.Formats.Tables;
using Muster.Solving;

namespace Muster.Formats.Allocation;

/// <summary>Declares, reads and writes the tables of <c>muster allocate</c>.</summary>
internal static class AllocationTables
{
    private const string NoLimit = "no limit";

    private static readonly Column<string?> GradeId =
        new("id", CellTypes.Id, "The grade's name.") { Required = true, Aliases = ["grade", "name", "level"] };

    private static readonly Column<int?> Headcount = new("headcount", CellTypes.Whole, "How many people must be placed.")
    {
        Required = true,
        Aliases = ["people", "count", "staff", "employees"],
    };

    private static readonly Column<decimal?> Salary =
        new("salary", CellTypes.Money, "What each is paid, for the same span as the benefits.")
        {
            Default = "0",
            Aliases = ["pay", "wage"],
        };

    private static readonly Column<string?> UnitId =
        new("id", CellTypes.Id, "A short name for the unit.")
        {
            Required = true,
            Aliases = ["unit", "code", "site", "department"],
        };

    private static readonly Column<string?> UnitName = new("name", CellTypes.Text, "What people call it.");

    private static readonly Column<int?> UnitMin =
        new("min", CellTypes.Whole, "The fewest people, of all grades together.")
        {
            Default = "0",
            Aliases = ["minimum", "min people"],
        };

    private static readonly Column<int?> UnitMax =
        new("max", CellTypes.Whole, "The most people.") { Default = NoLimit, Aliases = ["maximum", "max people", "capacity"] };

    private static readonly Column<decimal?> Budget =
        new("budget", CellTypes.Money, "The most that their salaries may add up to.") { Default = NoLimit };

    private static readonly Column<string?> Grade =
        new("grade", CellTypes.Id, "The grade.") { Required = true, RefersTo = "grades" };

    private static readonly Column<string?> Unit =
        new("unit", CellTypes.Id, "The unit.") { Required = true, RefersTo = "units", Aliases = ["site", "department"] };

    private static readonly Column<decimal?> Benefit =
        new("benefit", CellTypes.Money, "What each person brings in there.") { Required = true, Aliases = ["revenue", "value"] };

    private static readonly Column<int?> Min =
        new("min", CellTypes.Whole, "The fewest of the grade there.") { Default = "0", Aliases = ["minimum"] };

    private static readonly Column<int?> Max =
        new("max", CellTypes.Whole, "The most of the grade there.") { Default = NoLimit, Aliases = ["maximum"] };

    private static readonly Column<int?> Current =
        new("current", CellTypes.Whole, "How many work there today, from which transfers are counted.")
        {
            Default = "0",
            Aliases = ["today"],
        };

    private static readonly Column<Objective?> Objective =
        new("objective", CellTypes.Objective, "What to optimise.") { Default = "`profit, transfers`" };

    private static readonly Column<string?> Currency = new("currency", CellTypes.Text, "Shown beside amounts of money.");

    private static readonly TableDeclaration Grades =
        new("grades", "The people to place, by grade.", [GradeId, Headcount, Salary]) { Required = true, Aliases = ["levels"] };

    private static readonly TableDeclaration Units =
        new("units", "Where they can go.", [UnitId, UnitName, UnitMin, UnitMax, Budget])
        {
            Required = true,
            Aliases = ["sites", "departments"],
        };

    private static readonly TableDeclaration Staffing =
        new("staffing", "One row for each grade that a unit takes.", [Grade, Unit, Benefit, Min, Max, Current])
        {
            Required = true,
            Aliases = ["benefits"],
            Grid = new(Grade, Unit, Benefit),
        };

    private static readonly TableDeclaration Settings = TableDeclaration.Settings([Objective, Currency]);

    public static TableSchema Schema { get; } = new("allocate", [Grades, Units, Staffing, Settings]);

    /// <exception cref="InputException">The tables do not state a valid problem.</exception>
    public static Loaded<AllocationProblem> Read(TableSet tables)
    {
        var reader = new TableReader(tables, Schema);
        var settings = reader.Settings(Settings);
        var problem = new AllocationProblem
        {
            Settings = new() { Objective = settings.Get(Objective), Currency = settings.Get(Currency) },
            Grades = reader.Read(
                Grades,
                row => new StaffGrade(row.Id(GradeId), row.Get(Headcount) ?? 0) { Salary = row.Get(Salary) ?? 0 }),
            Units = reader.Read(Units, row => new Unit(row.Id(UnitId))
            {
                Name = row.Get(UnitName),
                Min = row.Get(UnitMin),
                Max = row.Get(UnitMax),
                Budget = row.Get(Budget),
            }),
            Staffing = reader.Read(Staffing, row => new Staffing(row.Id(Grade), row.Id(Unit), row.Get(Benefit) ?? 0)
            {
                Min = row.Get(Min),
                Max = row.Get(Max),
                Current = row.Get(Current),
            }),
        };
        return reader.Finish(problem, read => read.Validate());
    }

    public static TableSet Write(AllocationProblem problem) => Schema.Collect([
        Grades.Write(problem.Grades, grade => [GradeId.Of(grade.Id), Headcount.Of(grade.Headcount), Salary.Of(grade.Salary)]),
        Units.Write(problem.Units, unit =>
            [UnitId.Of(unit.Id), UnitName.Of(unit.Name), UnitMin.Of(unit.Min), UnitMax.Of(unit.Max), Budget.Of(unit.Budget)]),
        Staffing.Write(problem.Staffing, row =>
            [
                Grade.Of(row.Grade),
                Unit.Of(row.Unit),
                Benefit.Of(row.Benefit),
                Min.Of(row.Min),
                Max.Of(row.Max),
                Current.Of(row.Current)]),
        Settings.WriteSettings([Objective.Of(problem.Settings.Objective), Currency.Of(problem.Settings.Currency)])]);
}
