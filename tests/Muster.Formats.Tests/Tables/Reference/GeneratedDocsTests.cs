using Muster.Tests;

namespace Muster.Formats.Tests.Tables.Reference;

/// <summary>Keeps the generated pages current. Run the tests with MUSTER_UPDATE_DOCS=1 to write them again.</summary>
public sealed class GeneratedDocsTests
{
    [Fact]
    public void TableReference_IsCurrent() =>
        AssertCurrent("tables.md", TableReference.Write([.. ProblemKinds.All.Select(kind => kind.Schema)]));

    [Fact]
    public void InputSchemas_AreCurrent() =>
        Assert.All(
            ProblemKinds.All, kind => AssertCurrent($"schemas/{kind.Name}-input.schema.json", InputSchema.Write(kind.Schema)));

    private static void AssertCurrent(string page, string expected)
    {
        var path = Path.Combine(Repository.Root, "docs", page);
        if (Environment.GetEnvironmentVariable("MUSTER_UPDATE_DOCS") == "1")
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, expected);
        }

        Assert.True(
            File.ReadAllText(path).ReplaceLineEndings("\n") == expected,
            $"docs/{page} differs from the declarations. Run the tests with MUSTER_UPDATE_DOCS=1.");
    }
}
