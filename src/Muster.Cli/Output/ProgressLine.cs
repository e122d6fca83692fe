using System.Diagnostics;
using Muster.Formats.Results;
using Muster.Solving;

namespace Muster.Cli.Output;

/// <summary>One line on the error stream that shows the clock and the best plan so far, and is wiped at the end.</summary>
internal sealed class ProgressLine : IProgress<SolveProgress>, IDisposable
{
    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(200);

    private readonly Terminal terminal;
    private readonly TimeSpan? limit;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock drawing = new();
    private readonly Timer timer;
    private volatile SolveProgress? latest;
    private int drawnLength;
    private bool ended;

    public ProgressLine(Terminal terminal, TimeSpan? limit)
    {
        this.terminal = terminal;
        this.limit = limit;
        timer = new Timer(_ => Redraw(), null, Refresh, Refresh);
    }

    public void Report(SolveProgress value) => latest = value;

    public void Dispose()
    {
        timer.Dispose();
        lock (drawing)
        {
            ended = true;
            if (drawnLength > 0 || terminal.Stop.IsCancellationRequested)
            {
                // The terminal has echoed any ^C at the end of the line.
                Draw("", drawnLength + 2);
            }
        }
    }

    internal static string Describe(TimeSpan elapsed, TimeSpan? limit, SolveProgress? progress)
    {
        var total = limit is { } span ? $" of {ValueText.Number((decimal)span.TotalSeconds)}" : "";
        var time = FormattableString.Invariant($"{elapsed.TotalSeconds:0.0}{total} s");
        if (progress is null || progress.Measures.IsEmpty)
        {
            return $"{time}  looking for a plan  (Ctrl-C stops)";
        }

        var measures = progress.Measures.OrderBy(measure => measure.Key, StringComparer.Ordinal)
            .Select(measure => $"{measure.Key} {ValueText.Number(measure.Value)}");
        var bound = progress.Bound is { } value ? $"  bound {ValueText.Number(value)}" : "";
        return $"{time}  {string.Join(", ", measures)}{bound}  (Ctrl-C keeps this plan)";
    }

    private void Redraw()
    {
        lock (drawing)
        {
            if (!ended)
            {
                Draw(terminal.Stop.IsCancellationRequested ? "Stopping" : Describe(clock.Elapsed, limit, latest), drawnLength);
            }
        }
    }

    // A line that wrapped could not be taken back by a carriage return.
    private void Draw(string line, int cover)
    {
        var room = Math.Max(1, terminal.Width() - 3);
        drawnLength = Math.Min(line.Length, room);
        terminal.Error.Write($"\r{line[..drawnLength].PadRight(Math.Min(cover, room + 2))}{(line.Length == 0 ? "\r" : "")}");
    }
}
