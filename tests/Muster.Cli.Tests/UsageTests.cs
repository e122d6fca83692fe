using System.CommandLine;
using Muster.Cli.Commands;
using Muster.Tests;

namespace Muster.Cli.Tests;

public sealed class UsageTests
{
    [Theory]
    [InlineData("--time 0", "--time: '0'")]
    [InlineData("--time soon", "--time: 'soon'")]
    [InlineData("--time 1,000", "--time: '1,000'")]
    [InlineData("--time 1e20", "--time: '1e20'")]
    [InlineData("--time", "--time")]
    [InlineData("--threads 0", "--threads: '0'")]
    [InlineData("--evaluations -5", "--evaluations: '-5'")]
    [InlineData("--seed 1.5", "--seed: '1.5'")]
    [InlineData("--method fast", "auto, search, exact")]
    [InlineData("--start 04/01/2027", "2027-01-04")]
    [InlineData("--objective 2**cost", "'2**cost'")]
    [InlineData("--objective makspan", "Did you mean 'makespan'?")]
    [InlineData("--thread 2", "Did you mean '--threads'?")]
    [InlineData("extra", "'extra'")]
    public void BadOption_ExitsWith2AndNamesIt(string options, string message)
    {
        var run = Run.Of(["schedule", Repository.Example("rd-teams"), "--json", .. options.Split(' ')]).Exits(2);

        Assert.Contains(message, run.Error);
        Assert.Empty(run.Out);
    }

    [Theory]
    [InlineData("shedule x", "Did you mean 'schedule'?")]
    [InlineData("schedule", "INPUT")]
    [InlineData("schedule --jsn", "Did you mean '--json'?")]
    [InlineData("schedule nowhere.xlsx", "nowhere.xlsx: There is no such file")]
    [InlineData("check only-one", "RESULT")]
    public void BadCommandLine_ExitsWith2(string line, string message) =>
        Assert.Contains(message, Run.Of(line.Split(' ')).Exits(2).Error);

    [Fact]
    public void NoArguments_ShowsTheHelp() => Assert.Contains("muster schedule", Run.Of().Exits(2).Out);

    [Theory]
    [InlineData("schedule")]
    [InlineData("check")]
    public void Help_HasAnExample(string command) =>
        Assert.Matches($@"Example:\s+muster {command} examples/", Run.Of(command, "--help").Exits(0).Out);

    [Fact]
    public void Version_IsJustTheNumber() => Assert.Matches(@"^\d+\.\d+\.\d+\s*$", Run.Of("--version").Exits(0).Out);

    [Fact]
    public void ErrorsOfAnInput_ComeTogetherWithTheirPlaces()
    {
        using var scratch = new Scratch();
        scratch.With(
            "tasks", "id,duration,after", "design,2,", "build,-3,", "test,1,desing", "design,1,", "x,1,y", "y,1,x", "z,soon,");

        var run = Run.Schedule(scratch.Input, "--json").Exits(2);

        Assert.Matches("row 3, column 'duration', value '-3'", run.Error);
        Assert.Matches("row 4, column 'after'.*desing.*Did you mean 'design'", run.Error);
        Assert.Matches("row 5, column 'id', value 'design'", run.Error);
        Assert.Matches(@"row [67], column 'after'.*(\bx\b.*\by\b|\by\b.*\bx\b)", run.Error);
        Assert.Matches("row 8, column 'duration', value 'soon'", run.Error);
        Assert.Empty(run.Out);
    }

    [Fact]
    public void FaultInMuster_GivesAShortMessageAndNoStackTrace()
    {
        using var error = new StringWriter();
        var command = new FaultyCommand();

        var code = command.RunGuarded(command.Parse([]), new Terminal(Stream.Null, error));

        Assert.Equal(ExitCode.BadInput, code);
        Assert.Contains("fault in Muster, not in your input: broken", error.ToString());
        Assert.DoesNotContain(nameof(FaultyCommand), error.ToString());
    }

    private sealed class FaultyCommand() : MusterCommand("faulty", "Always fails.", "muster faulty")
    {
        protected override ExitCode Run(ParseResult parsed, Terminal terminal) => throw new InvalidOperationException("broken");
    }
}
