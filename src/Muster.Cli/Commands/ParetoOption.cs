using System.CommandLine;
using Muster.Solving;

namespace Muster.Cli.Commands;

/// <summary>Two measures to trade against each other.</summary>
internal sealed record ParetoPair(string First, string Second);

/// <summary>The option <c>--pareto A,B</c>.</summary>
internal static class ParetoOption
{
    public static Option<ParetoPair?> Of(ImmutableArray<string> measures) => OptionValues.Parsed(
        "--pareto",
        "A,B",
        $"Give the trade-off between two of {string.Join(", ", measures)}, as a set of plans.",
        text => Parse(text, measures));

    /// <summary>The pair, if one is given.</summary>
    /// <exception cref="UsageException">An objective is given too.</exception>
    public static ParetoPair? Read(this Option<ParetoPair?> option, ParseResult parsed, SolveOptions options) =>
        parsed.GetValue(option) is not null && options.Objective is not null
            ? throw new UsageException("--pareto names its own two measures. Leave out --objective.")
            : parsed.GetValue(option);

    private static ParetoPair Parse(string text, ImmutableArray<string> measures)
    {
        var names = text.Split(',', StringSplitOptions.TrimEntries)
            .Select(name => name.ToLowerInvariant().Replace('-', '_').Replace(' ', '_'));
        return names.ToArray() is [var first, var second] && first != second && measures.Contains(first)
            && measures.Contains(second)
            ? new ParetoPair(first, second)
            : throw new FormatException(
                $"'{text}' is not two different measures out of {string.Join(", ", measures)}, with a comma between.");
    }
}
