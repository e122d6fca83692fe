using System.Runtime;

namespace Muster.Cli;

/// <summary>
/// Has another core compile what the last short run of a command needed. Even ahead-of-time code leaves over a thousand generic
/// methods to the JIT, and they are most of the time that a small problem takes.
/// </summary>
internal sealed class StartupProfile(string kept, string own) : IDisposable
{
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
            return Path.IsPathRooted(data) ? Begin(Path.Combine(data, "muster"), args[0]) : null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Dispose()
    {
        // This ends the recording and writes it.
        ProfileOptimization.StartProfile(null);
        try
        {
            if (Environment.CpuUsage.TotalTime < LongestKept)
            {
                File.Move(own, kept, overwrite: true);
            }

            File.Delete(own);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // The command's work is done, and the next run starts from the earlier profile.
        }
    }

    private static StartupProfile Begin(string folder, string command)
    {
        // The runtime rewrites a profile in place, and a torn one can crash it. So each process works on its own copy.
        var kept = Path.Combine(folder, command + ".startup");
        var own = Path.Combine(folder, Path.GetRandomFileName());
        Directory.CreateDirectory(folder);
        if (File.Exists(kept))
        {
            File.Copy(kept, own);
        }

        ProfileOptimization.SetProfileRoot(folder);
        ProfileOptimization.StartProfile(Path.GetFileName(own));
        File.Delete(own);
        return new StartupProfile(kept, own);
    }
}
