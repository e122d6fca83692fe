using System.Text.RegularExpressions;
using Muster.Tests;

namespace Muster.Cli.Tests.Manual;

/// <summary>Follows the manual as a reader would. These tests change the current folder, so no other runs beside them.</summary>
[CollectionDefinition(nameof(ManualTests), DisableParallelization = true)]
[Collection(nameof(ManualTests))]
public sealed partial class ManualTests
{
    public static TheoryData<string> PagesWithSamples =>
        [.. ManualPage.Names.Where(page => ManualPage.Blocks(page).Any(block => IsCSharp(block) || Commands(block).Any()))];

    public static TheoryData<string> CommandNames =>
        [.. ListedCommand().Matches(Run.Of("--help").Out.Split("Commands:")[1].Split("Example")[0]).Select(name => name.Value)];

    /// <summary>A block after "Save ... as `name`" is saved, and one after "prints:" must be printed.</summary>
    [Theory]
    [MemberData(nameof(PagesWithSamples))]
    public void Samples_Run(string page)
    {
        using var folder = new ReadersFolder();
        var blocks = ManualPage.Blocks(page);
        var printed = "";
        foreach (var block in blocks)
        {
            if (SaveAs().Match(block.Lead) is { Success: true } save)
            {
                ReadersFolder.Save(save.Groups["path"].Value, block.Text);
            }

            printed += string.Concat(Commands(block).Select(ShellSample.Execute));
        }

        if (blocks.Any(IsCSharp))
        {
            printed += CSharpSample.Execute(blocks.Where(IsCSharp).Select(block => block.Text));
        }

        var promised = blocks
            .Where(block => block.Language == "text" && block.Lead.EndsWith("prints:", StringComparison.Ordinal));
        Assert.All(
            promised.SelectMany(block => block.Text.Split('\n')).Where(line => line != "..."),
            line => Assert.True(printed.Contains(line, StringComparison.Ordinal), $"'{line}' is not in:\n{printed}"));
    }

    [Theory]
    [MemberData(nameof(CommandNames))]
    public void Help_HasAnExampleThatRuns(string command)
    {
        using var folder = new ReadersFolder();

        var example = Run.Of(command, "--help").Exits(0).Out.Split("Example:")[1].Trim().Split('\n')[0];

        Assert.StartsWith($"muster {command} ", example);
        Assert.All(ShellSample.Commands(example), words => ShellSample.Execute(words));
    }

    [Fact]
    public void Links_LeadToFiles()
    {
        var broken =
            from page in ManualPage.Names
            from link in LocalLink().Matches(ManualPage.Read(page))
            where !Path.Exists(Path.Combine(Repository.Root, Path.GetDirectoryName(page)!, link.Groups["path"].Value))
            select $"{page}: {link.Groups["path"]}";

        Assert.Empty(broken);
    }

    private static bool IsCSharp(Block block) => block.Language == "csharp";

    private static IEnumerable<string[]> Commands(Block block) =>
        block.Language is "sh" or "bash" or "console" ? ShellSample.Commands(block.Text) : [];

    [GeneratedRegex(@"\b[Ss]ave [^`]*\bas\s`(?<path>[^`]+)`")]
    private static partial Regex SaveAs();

    [GeneratedRegex(@"(?<=^  )[a-z]+", RegexOptions.Multiline)]
    private static partial Regex ListedCommand();

    [GeneratedRegex(@"\]\((?<path>[\w./-]+)(#[^)]*)?\)")]
    private static partial Regex LocalLink();
}
