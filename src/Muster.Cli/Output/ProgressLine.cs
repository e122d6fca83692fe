using System.Diagnostics;
using Muster.Formats.Results;
using Muster.Solving;

namespace Muster.Cli.Output;

/// <summary>One line on the error stream that shows the clock and the best plan so far, and is wiped at the end.</summary>
internal sealed class ProgressLine : IProgress<SolveProgress>, IDisposable
{
    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(200);

    private readonly Terminal terminal;
    private readonly SolveOptions options;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock drawing = new();
    private readonly Timer timer;
    private volatile SolveProgress? latest;
    private int drawnLength;
    private bool ended;

    public ProgressLine(Terminal terminal, SolveOptions options)
    {
        this.terminal = terminal;
        this.options = options;
        timer = new Timer(_ => Redraw(), null, Refresh, Refresh);
    }

    // A line that wrapped could not be taken back by a carriage return.
    private int Room => Math.Max(1, terminal.Width() - 3);

    /// <summary>Words the line from the time that has passed, for work that is not a single solve.</summary>
    public Func<TimeSpan, string>? Text { get; init; }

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

    private string Describe(SolveProgress? progress)
    {
        var limit = options.Evaluations is null ? $" of {ValueText.Number((decimal)options.TimeLimit.TotalSeconds)}" : "";
        var time = FormattableString.Invariant($"{clock.Elapsed.TotalSeconds:0.0}{limit} s");
        var (state, hint) = progress is { Measures.IsEmpty: false }
            ? (Figures(progress), "Ctrl-C keeps this plan")
            : ("looking for a plan", "Ctrl-C stops");
        string[] lines = [$"{time}  {state}  ({hint})", $"{time}  {state}  (Ctrl-C stops)", $"{time}  {state}"];
        return lines.FirstOrDefault(line => line.Length <= Room) ?? lines[^1];
    }

    /// <summary>The measures in the order of the objective, with the bound beside the one that it is on.</summary>
    private string Figures(SolveProgress progress)
    {
        var names = (options.Objective?.Measures ?? progress.Measures.Keys.Order()).Where(progress.Measures.ContainsKey);
        var figures = names.Select(name => $"{name} {ValueText.Number(progress.Measures[name])}").ToList();
        if (progress.Bound is { } bound && options.Objective?.Ranks[0] is [_] && figures.Count > 0)
        {
            figures[0] += $" (bound {ValueText.Number(bound)})";
        }

        return string.Join(", ", figures);
    }

    private void Redraw()
    {
        lock (drawing)
        {
            if (!ended)
            {
                var line = Text?.Invoke(clock.Elapsed) ?? Describe(latest);
                Draw(terminal.Stop.IsCancellationRequested ? "Stopping" : line, drawnLength);
            }
        }
    }

    private void Draw(string line, int cover)
    {
        var room = Room;
        drawnLength = Math.Min(line.Length, room);
        terminal.Error.Write($"\r{line[..drawnLength].PadRight(Math.Min(cover, room + 2))}{(line.Length == 0 ? "\r" : "")}");
    }
}
