using Muster.Tests;

namespace Muster.Cli.Tests.Manual;

/// <summary>Where a reader tries a page: a copy of the examples, which is the current folder until it is disposed.</summary>
internal sealed class ReadersFolder : IDisposable
{
    private readonly string earlier = Environment.CurrentDirectory;
    private readonly Scratch scratch = new();

    public ReadersFolder()
    {
        Environment.CurrentDirectory = scratch.Input;
        foreach (var file in Directory.EnumerateFiles(Repository.Example(""), "*", SearchOption.AllDirectories))
        {
            var copy = Path.GetRelativePath(Repository.Root, file);
            Save(copy, File.ReadAllText(file));
        }
    }

    public static void Save(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        File.WriteAllText(path, text);
    }

    /// <summary>Makes a file that the manual takes its reader to have, if the word names one.</summary>
    public static void Supply(string word)
    {
        if (File.Exists(word))
        {
            return;
        }

        switch (word)
        {
            case "staff.xlsx":
                Run.Of("convert", "examples/railway-units", word).Exits(0);
                break;
            case "offers.csv":
                File.Copy("examples/agency/offers.csv", word);
                break;
            case "plan.json":
                Run.Schedule("examples/portfolio", "--method", "search", "-o", word).Exits(0);
                break;
            case "plan.xml":
                Save("own.csv", "id,duration,assigned\na,2,Ann\nb,3,Ann\nc,1,Ben\n");
                Run.Schedule("own.csv", "--start", "2027-01-04", "-o", word).Exits(0);
                break;
        }
    }

    public void Dispose()
    {
        Environment.CurrentDirectory = earlier;
        scratch.Dispose();
    }
}
