using Muster.Formats.Tables;
using Muster.Scheduling.Model;

namespace Muster.Formats.Benchmarks;

/// <summary>Reads the public benchmark formats, each into a problem whose objective is the makespan.</summary>
internal static class BenchmarkFiles
{
    /// <summary>A .txt file is MPLIB if it starts with a lone number; any other may be a table.</summary>
    public static bool CanRead(string path) => Extension(path) switch
    {
        ".sm" or ".mm" or ".rcp" or ".def" or ".dzn" => !Directory.Exists(path),
        ".txt" =>
            File.Exists(path) && InputFile.ReadText(path).TrimStart().Split(['\r', '\n'], 2)[0].Trim() is { Length: > 0 } first
            && first.All(char.IsAsciiDigit),
        _ => false,
    };

    /// <exception cref="InputException">The file has errors.</exception>
    public static Loaded<ScheduleProblem> Read(string path) => Read(InputFile.ReadText(path), path);

    public static Loaded<ScheduleProblem> Read(string text, string path)
    {
        var draft = new BenchmarkDraft(path);
        Action<string, BenchmarkDraft> read = Extension(path) switch
        {
            ".sm" or ".mm" => PsplibReader.Read,
            ".rcp" => PattersonReader.ReadOne,
            ".def" => ImopseReader.Read,
            ".dzn" => MspspReader.Read,
            _ => PattersonReader.ReadMany,
        };
        read(text.ReplaceLineEndings("\n"), draft);
        return draft.Finish();
    }

    private static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();
}
