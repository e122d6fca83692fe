using System.Runtime;

namespace Muster.Cli;

/// <summary>
/// Has another core load and compile what an earlier short run of a command needed. Even with ahead-of-time code, that is most
/// of the time that a small problem takes.
/// </summary>
internal sealed class StartupProfile(string kept, string own) : IDisposable
{
    // Writing a profile takes a tenth of a short run, so one that left this thread only a few methods to compile stays.
    private const int MostMethodsMissed = 250;

    // The profile of a longer run holds much that the next may not need, and compiling that would take a core from its search.
    private static readonly TimeSpan LongestKept = TimeSpan.FromSeconds(3);

    /// <summary>Null where no profile can be kept, which only costs time.</summary>
    public static StartupProfile? Begin(string[] args)
    {
        if (args is not ["schedule" or "allocate" or "plan" or "fill", ..] || Environment.ProcessorCount < 2)
        {
            return null;
        }

        var data = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        try
        {
            return Path.IsPathRooted(data) ? Begin(Path.Combine(data, "muster"), args[0] + ".startup") : null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Dispose()
    {
        var missedMuch = JitInfo.GetCompiledMethodCount(currentThread: true) > MostMethodsMissed || !File.Exists(kept);
        try
        {
            if (missedMuch && Environment.CpuUsage.TotalTime < LongestKept)
            {
                Keep();
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // The command's work is done, and the next run starts from the earlier profile.
        }
    }

    private static StartupProfile Begin(string folder, string name)
    {
        // The runtime rewrites a profile in place, and a torn one can crash it. So each process works on its own copy.
        var (kept, own) = (Path.Combine(folder, name), Path.Combine(folder, Path.GetRandomFileName()));
        Directory.CreateDirectory(own);
        if (File.Exists(kept))
        {
            File.Copy(kept, Path.Combine(own, name));
        }

        ProfileOptimization.SetProfileRoot(own);
        ProfileOptimization.StartProfile(name);

        // The copy has been read, and without its folder the runtime writes nothing at exit.
        File.Delete(Path.Combine(own, name));
        Directory.Delete(own);
        return new StartupProfile(kept, own);
    }

    private void Keep()
    {
        Directory.CreateDirectory(own);
        try
        {
            // This ends the recording and writes it.
            ProfileOptimization.StartProfile(null);
            File.Move(Path.Combine(own, Path.GetFileName(kept)), kept, overwrite: true);
        }
        finally
        {
            Directory.Delete(own, recursive: true);
        }
    }
}
