using Muster.Formats.Tables;

namespace Muster.Formats.Tests.Tables;

/// <summary>Each grid must give the same problem as the list that says the same.</summary>
public sealed class GridTests
{
    private const string Grades = "grades:: id,headcount / Senior,4 / Junior,6";
    private const string Units = "units:: id,name / N,North / S,South";
    private const string Benefits = "staffing:: ,N,S / Senior,9,8 / Junior,5,";

    [Theory]
    [InlineData(Benefits, "Min:: grade,North,South / Senior,1,2", "staffing_max:: unit,Senior,Junior / N,3,7 / S,4,")]
    [InlineData("Benefits:: Grade,N benefit,N min,N max,S benefit,S min,S max / Senior,9,1,3,8,2,4 / Junior,5,,7,,,")]
    [InlineData("staffing:: Grade,N,,,S,, / ,Benefit,Min,Max,Benefit,Min,Max / Senior,9,1,3,8,2,4 / Junior,5,,7,,,")]
    [InlineData("staffing:: Table 2 / ,N,,,S,, / Grade,Benefit,Min,Max,Benefit,Min,Max / Senior,9,1,3,8,2,4 / Junior,5,,7,-,-,-")]
    public void Staffing(params string[] grids) => Assert.Equal(
        Dump(Grades, Units, "staffing:: grade,unit,benefit,min,max / Senior,N,9,1,3 / Senior,S,8,2,4 / Junior,N,5,,7"),
        Dump([Grades, Units, .. grids]));

    [Fact]
    public void Error_InAGridOnAnotherSheet_NamesThatSheet()
    {
        var fault = Assert.Throws<InputException>(() => Dump(Grades, Units, Benefits, "max:: ,N,S / Senior,many,4"));

        var place = Assert.Single(fault.Errors).Location;
        Assert.Equal(("max", 2, 1), (place.Sheet, place.Row, place.ColumnIndex));
    }

    [Theory]
    [InlineData("Year,Senior,Junior,Total / 1,4,6,10 / 2,5,7,12")]
    [InlineData("Forecast of May /  / ,Senior,Junior / Year 1,4,6 / Year 2,5,7")]
    [InlineData("grade,1,2 / Senior,4,5 / Junior,6,7 / Total,10,12")]
    [InlineData("Period,Y1,Y2 / senior,4,5 / junior,6,7")]
    public void Demand(string grid)
    {
        var demand = Load(Grades, "demand:: " + grid).ToTables().Sheets.Single(sheet => sheet.Name == "demand");

        Assert.Equal(
            ["1 Junior 6", "1 Senior 4", "2 Junior 7", "2 Senior 5"],
            demand.Rows.Skip(1).Select(row => string.Join(' ', row.Cells)).Order(StringComparer.Ordinal));
    }

    private static LoadedProblem Load(params string[] tables) => ProblemKinds.Load(Typed.Set(tables), new ReadOptions());

    private static string Dump(params string[] tables) => Typed.Dump(Load(tables).Problem);
}
