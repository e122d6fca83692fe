using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Muster.Cli.Commands;

namespace Muster.Cli;

/// <summary>The usual help, followed by the command's example, or by that of every command.</summary>
internal sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var code = usual.Invoke(parseResult);
        var command = parseResult.CommandResult.Command;
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine(command is MusterCommand ? "Example:" : "Examples:");
        foreach (var each in command.Subcommands.Prepend(command).OfType<MusterCommand>())
        {
            output.WriteLine($"  {each.Example}");
        }

        output.WriteLine();
        output.WriteLine(
            "Exit codes: 0 a plan; 1 no plan exists, or a rule is broken; 2 bad input or usage; 3 no plan found in time.");
        return code;
    }
}
