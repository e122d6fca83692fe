using System.CommandLine;
using System.CommandLine.Parsing;
using Muster.Solving;

namespace Muster.Cli;

/// <summary>Says what is wrong with a command line that does not parse.</summary>
internal static class UsageErrors
{
    public static void Report(ParseResult parsed, Terminal terminal)
    {
        var command = parsed.CommandResult.Command;
        foreach (var message in Messages(parsed, command))
        {
            terminal.Fail(message);
        }

        var name = command.Parents.Any() ? $"muster {command.Name}" : "muster";
        terminal.Note($"Run '{name} --help' for its options and an example.");
    }

    /// <summary>The message for a word that looks like an option and is none; null for any other word.</summary>
    private static string? UnknownOption(string word, Command command) =>
        word is ['-', not (>= '0' and <= '9'), ..]
            ? $"There is no option '{word}'.{Spelling.Hint(word.Split('=')[0], command.Options.Select(option => option.Name))}"
            : null;

    private static IEnumerable<string> Messages(ParseResult parsed, Command command)
    {
        if (command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [[not '-', ..] word, ..])
        {
            var names = command.Subcommands.Select(each => each.Name).ToList();
            return [$"There is no command '{word}'.{Spelling.Hint(word, names)} The commands are {string.Join(", ", names)}."];
        }

        // What follows a mistyped option is misread too, so only the option is worth naming.
        var arguments = parsed.CommandResult.Children.OfType<ArgumentResult>();
        var words = arguments.SelectMany(argument => argument.Tokens).Select(token => token.Value).Concat(parsed.UnmatchedTokens);
        var unknown = words.Select(each => UnknownOption(each, command)).OfType<string>().ToList();
        return unknown.Count > 0 ? unknown : parsed.Errors.Select(error => error.Message).Distinct();
    }
}
