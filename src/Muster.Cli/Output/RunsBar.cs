namespace Muster.Cli.Output;

/// <summary>Counts the runs of a comparison as they end, and draws them as a bar.</summary>
internal sealed class RunsBar(int total) : IProgress<int>
{
    private const int Width = 24;

    private volatile int ended;

    public void Report(int value) => ended = value;

    public string Describe(TimeSpan elapsed)
    {
        var bar = new string('#', Width * ended / total).PadRight(Width, '.');
        return FormattableString.Invariant($"[{bar}] {ended} of {total} runs, {elapsed.TotalSeconds:0} s  (Ctrl-C keeps these)");
    }
}
