namespace Muster.Scheduling.Exact;

/// <summary>CP-SAT's parameters for each kind of model.</summary>
internal static class SatTuning
{
    public static string For(Scope scope, int threads) =>
        (threads > 1 || scope.Reach == Reach.Timeless ? "" : "linearization_level:0");
}
