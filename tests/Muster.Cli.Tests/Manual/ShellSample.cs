using System.Text.RegularExpressions;

namespace Muster.Cli.Tests.Manual;

/// <summary>
/// Runs the <c>muster</c> and <c>echo</c> lines of a shell sample, with little search. Other programs are not run, nor is
/// <c>muster serve</c>, which never ends.
/// </summary>
internal static partial class ShellSample
{
    private static readonly string[] Limits = ["--time", "--evaluations", "--threads", "--runs"];

    public static IEnumerable<string[]> Commands(string text) =>
        text.Replace("\\\n", " ", StringComparison.Ordinal)
            .Split('\n')
            .Select(Words)
            .Where(words => words is ["echo", _, ">", _] or ["muster", not "serve", ..]);

    /// <summary>Fails unless the command succeeds, and gives what it printed.</summary>
    public static string Execute(string[] words)
    {
        if (words is [.. var command, ">", var file])
        {
            ReadersFolder.Save(file, command is ["echo", var text] ? text : Execute(command));
            return "";
        }

        foreach (var (_, input) in words.Zip(words.Skip(1)).Where(pair => pair.First is not ("-o" or "--out")))
        {
            // The last word of 'convert' is the file that it writes.
            if (words[1] != "convert" || input != words[^1])
            {
                ReadersFolder.Supply(input);
            }
        }

        var run = Run.Of(Shortened(words[1..]));
        Assert.True(run.Code == 0, $"'{string.Join(' ', words)}' exits with {run.Code}.\n{run.Error}");
        return run.Out;
    }

    private static string[] Words(string line) =>
    [
        .. Word().Matches(line)
            .Select(match => match.Groups["word"].Value)
            .SkipWhile(word => word == "$")
            .TakeWhile(word => word is not ("#" or "|")),
    ];

    private static string[] Shortened(string[] args)
    {
        var unlimited = args.Where((word, at) => !Limits.Contains(word) && (at == 0 || !Limits.Contains(args[at - 1])));

        // The exact solver spends seconds on the larger examples, however few the evaluations.
        var isOnExample = args is ["schedule" or "risk", var input, ..]
            && input.StartsWith("examples/", StringComparison.Ordinal);
        string[] method = isOnExample && !args.Contains("--method") ? ["--method", "search"] : [];
        string[] brief = [.. unlimited, .. method, "--threads", "1", "--evaluations", "300"];
        return args[0] switch
        {
            "schedule" => brief,
            "risk" => [.. brief, "--runs", "100"],
            "compare" => [.. brief, "--runs", "2"],
            _ => args,
        };
    }

    [GeneratedRegex("""
        "(?<word>[^"]*)"|'(?<word>[^']*)'|(?<word>\S+)
        """)]
    private static partial Regex Word();
}
