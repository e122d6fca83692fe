namespace Muster.Scheduling.Exact.Sat;

/// <summary>Loading CP-SAT takes longer than it needs for a small problem, so a spare thread can do that ahead.</summary>
internal static class SatLoader
{
    private static int hasBegun;

    public static void Begin()
    {
        if (Interlocked.Exchange(ref hasBegun, 1) == 0)
        {
            // A foreground thread, since a process that exits while native libraries are being set up can crash.
            new Thread(Load) { IsBackground = false }.Start();
        }
    }

    private static void Load()
    {
        try
        {
            var model = new SatModel(CancellationToken.None);
            new SatRun("num_workers:1").Minimise(model, model.Flag(), CancellationToken.None);
        }
        catch (Exception fault) when (fault is TypeInitializationException or DllNotFoundException or IOException)
        {
            // A solve that needs CP-SAT meets the same fault and reports it; any other should not fail.
        }
    }
}
