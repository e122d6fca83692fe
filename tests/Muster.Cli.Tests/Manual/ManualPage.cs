using System.Text.RegularExpressions;
using Muster.Tests;

namespace Muster.Cli.Tests.Manual;

/// <summary>A fenced block of a page, with the paragraph that leads up to it.</summary>
internal sealed record Block(string Language, string Text, string Lead);

/// <summary>Reads the manual's samples. One that follows <c>&lt;!-- not run: why --&gt;</c> is left out.</summary>
internal static partial class ManualPage
{
    public static IEnumerable<string> Names =>
        Directory.EnumerateFiles(Repository.Root, "*.md")
            .Concat(Directory.EnumerateFiles(Path.Combine(Repository.Root, "docs"), "*.md"))
            .Append(Path.Combine(Repository.Root, "examples", "README.md"))
            .Select(path => Path.GetRelativePath(Repository.Root, path))
            .Order(StringComparer.Ordinal);

    public static string Read(string name) => File.ReadAllText(Path.Combine(Repository.Root, name)).ReplaceLineEndings("\n");

    public static ImmutableArray<Block> Blocks(string name)
    {
        var page = Read(name);
        return
        [
            .. Fenced().Matches(page)
                .Select(match => new Block(
                    match.Groups["language"].Value, match.Groups["text"].Value, page[..match.Index].TrimEnd().Split("\n\n")[^1]))
                .Where(block => !block.Lead.Contains("<!-- not run", StringComparison.Ordinal)),
        ];
    }

    [GeneratedRegex(@"^```(?<language>\w*)\n(?<text>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fenced();
}
