using ClosedXML.Excel;
using Muster.Formats;
using Muster.Tests;

namespace Muster.Cli.Tests;

public sealed class NewAndConvertTests
{
    public static TheoryData<string> Kinds => [.. ProblemKinds.All.Select(kind => kind.Name)];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Starter_SolvesAsItIs_WithoutWarnings(string kind)
    {
        using var scratch = new Scratch();
        Run.Of("new", kind, scratch["start.xlsx"]).Exits(0);

        var run = Run.Of([kind, scratch["start.xlsx"], "--json", .. kind == "schedule" ? Run.Briefly : []]).Exits(0);

        Assert.DoesNotContain("warning", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Starter_HasHelpOnEachHeading_AndDropDowns()
    {
        using var scratch = new Scratch();
        Run.Of("new", "schedule", scratch["start.xlsx"]).Exits(0);

        using var workbook = new XLWorkbook(scratch["start.xlsx"]);

        Assert.All(
            workbook.Worksheet("tasks").Row(1).CellsUsed(), cell => Assert.NotEmpty(cell.GetDataValidation().InputMessage));
        Assert.Contains(
            "consumable", workbook.Worksheet("resources").Cell("B2").GetDataValidation().Value, StringComparison.Ordinal);
        Assert.Contains("people!", workbook.Worksheet("absences").Cell("A2").GetDataValidation().Value, StringComparison.Ordinal);
    }

    [Fact]
    public void New_KeepsAFileThatExists()
    {
        using var scratch = new Scratch();

        Run.Of("new", "schedule", scratch.Save("mine.xlsx", "mine")).Exits(2);

        Assert.Equal("mine", File.ReadAllText(scratch["mine.xlsx"]));
    }

    [Theory]
    [InlineData("welfare")]
    [InlineData("railway-units")]
    [InlineData("railway-years")]
    [InlineData("agency")]
    public void Convert_ThroughEveryForm_GivesTheSameProblem(string example)
    {
        using var scratch = new Scratch();

        Run.Of("convert", Repository.Example(example), scratch["first.json"]).Exits(0);
        Run.Of("convert", scratch["first.json"], scratch["plan.xlsx"]).Exits(0);
        Run.Of("convert", scratch["plan.xlsx"], scratch["folder"]).Exits(0);
        Run.Of("convert", scratch["folder"], scratch["last.json"]).Exits(0);

        Assert.Equal(File.ReadAllText(scratch["first.json"]), File.ReadAllText(scratch["last.json"]));
    }

    [Fact]
    public void Convert_NeverWritesOverItsInput()
    {
        using var scratch = new Scratch().With("tasks", "Task,Days", "Dig,2");
        var list = Path.Combine(scratch.Input, "tasks.csv");

        Run.Of("convert", scratch.Input, scratch.Input).Exits(2);
        Run.Of("convert", list, scratch.Input).Exits(2);

        Assert.StartsWith("Task,Days", File.ReadAllText(list), StringComparison.Ordinal);
    }
}
