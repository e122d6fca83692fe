using Google.OrTools.Sat;

namespace Muster.Solving;

/// <summary>Loading OR-Tools takes longer than it needs for a small problem, so a spare thread can do that ahead.</summary>
internal static class SolverLibrary
{
    private static int hasBegun;

    public static void LoadAhead()
    {
        if (Environment.ProcessorCount > 1 && Interlocked.Exchange(ref hasBegun, 1) == 0)
        {
            // A foreground thread, since a process that exits while native libraries are being set up can crash.
            new Thread(LoadIfPossible) { IsBackground = false }.Start();
        }
    }

    private static void LoadIfPossible()
    {
        try
        {
            Load();
        }
        catch (Exception fault) when (fault is TypeInitializationException or DllNotFoundException or IOException)
        {
            // A solve that needs the library meets the same fault and reports it; any other should not fail.
        }
    }

    private static void Load() => new SolveWrapper().Dispose();
}
