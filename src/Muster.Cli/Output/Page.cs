using Muster.Formats.Results;
using Spectre.Console;

namespace Muster.Cli.Output;

/// <summary>Text for people on standard output: styled and fitted on a screen, plain and never wrapped in a pipe.</summary>
internal sealed class Page : IDisposable
{
    private const int MostRows = 200;
    private const int LongestCell = 200;
    private const int PipeWidth = 100_000;

    private readonly Terminal terminal;
    private readonly StringWriter buffer = new();
    private readonly IAnsiConsole console;

    public Page(Terminal terminal)
    {
        this.terminal = terminal;
        console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(buffer),
            Ansi = terminal.OutIsScreen ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = terminal.OutIsScreen ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.No,

            // These would turn colour on for some build servers, whose output is a pipe like any other.
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = terminal.OutIsScreen ? terminal.Width() : PipeWidth;
    }

    public static Style Strong { get; } = new(decoration: Decoration.Bold);

    public static Style Faint { get; } = new(decoration: Decoration.Dim);

    public void Line(string text = "", Style? style = null)
    {
        console.Write(Cell(text, style));
        console.WriteLine();
    }

    /// <summary>Labels with a value beside each.</summary>
    public void Facts(IEnumerable<(string Label, string Value)> facts)
    {
        var grid = new Grid().AddColumn(new GridColumn().NoWrap()).AddColumn();
        foreach (var (label, value) in facts)
        {
            grid.AddRow(Cell(label, Faint), Cell(value));
        }

        console.Write(grid);
    }

    public void Table(ResultTable table)
    {
        var grid = new Grid();
        foreach (var (index, column) in table.Columns.Index())
        {
            // On a narrow screen names give way, while the id in the first column and the figures stay whole.
            var wraps = index > 0 && column.Kind == ValueKind.Text;
            grid.AddColumn(new GridColumn { NoWrap = !wraps, Alignment = column.IsNumeric ? Justify.Right : Justify.Left });
        }

        grid.AddRow([.. table.Columns.Select(column => Cell(column.Title, Faint))]);
        for (var row = 0; row < Math.Min(table.RowCount, MostRows); row++)
        {
            grid.AddRow([.. table.Columns.Select(column => Cell(column, row))]);
        }

        Line();
        Line(table.Title, Strong);
        console.Write(grid);
        if (table.RowCount > MostRows)
        {
            Line($"... and {ValueText.Number(table.RowCount - MostRows)} more; -o result.xlsx or --json gives them all.", Faint);
        }
    }

    /// <summary>Sends the page to standard output, without the spaces that pad each line to the width of its table.</summary>
    public void Dispose()
    {
        using var output = terminal.OpenText();
        using var lines = new StringReader(buffer.ToString());
        while (lines.ReadLine() is { } line)
        {
            output.WriteLine(line.TrimEnd(' '));
        }

        buffer.Dispose();
    }

    private static Text Cell(ResultColumn column, int row)
    {
        var text = ValueText.Readable(column.ValueAt(row), column.Kind);
        return Cell(text.Length > LongestCell ? text[..LongestCell] + "..." : text);
    }

    // Unlike Markup, Text gives square brackets no meaning.
    private static Text Cell(string text, Style? style = null) => new(Terminal.Harmless(text), style);
}
