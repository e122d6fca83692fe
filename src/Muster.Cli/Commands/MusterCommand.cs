using System.CommandLine;
using Muster.Formats.Tables;

namespace Muster.Cli.Commands;

/// <summary>A command of the tool. Whatever goes wrong in it ends in a short message and an exit code.</summary>
internal abstract class MusterCommand(string name, string description, string example) : Command(name, description)
{
    /// <summary>A whole command line, for the help.</summary>
    public string Example { get; } = example;

    public ExitCode RunGuarded(ParseResult parsed, Terminal terminal)
    {
        try
        {
            return Run(parsed, terminal);
        }
        catch (Exception fault)
        {
            Faults.Report(fault, terminal);
            return ExitCode.BadInput;
        }
    }

    protected static Argument<string> PathArgument(string name, string description)
    {
        var argument = new Argument<string>(name) { Description = description };
        argument.Validators.Add(result =>
        {
            // The parser takes a mistyped option for the argument that it is waiting for.
            if (result.Tokens is [{ Value: "" or ['-', '-', ..] } token] && !Path.Exists(token.Value))
            {
                result.AddError($"{name} must be the name of a file or folder.");
            }
        });
        return argument;
    }

    protected static Argument<string> InputArgument() =>
        PathArgument("INPUT", "A workbook, a folder of CSV files, one CSV or JSON file, or another file that Muster reads.");

    protected static Option<bool> JsonOption() =>
        new("--json") { Description = "Print the result as JSON, and nothing else.", Arity = ArgumentArity.Zero };

    protected void AddAll(IEnumerable<Option> options)
    {
        foreach (var option in options)
        {
            Add(option);
        }
    }

    /// <exception cref="InputException">The input or an option is at fault.</exception>
    protected abstract ExitCode Run(ParseResult parsed, Terminal terminal);
}
