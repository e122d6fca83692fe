using System.Globalization;
using Muster.Formats.Tables;

namespace Muster.Formats.Benchmarks;

/// <summary>Reads a stretch of a benchmark file word by word, and knows which line it is on.</summary>
/// <param name="text">The stretch, with line feeds as line ends.</param>
/// <param name="path">The file.</param>
/// <param name="firstLine">The line of the file on which the stretch starts.</param>
internal sealed class Words(string text, string path, int firstLine = 1)
{
    private int position;
    private int line = firstLine;

    /// <summary>The line of the word that was read last.</summary>
    public int Line { get; private set; } = firstLine;

    public bool AtEnd => text.AsSpan(position).IsWhiteSpace();

    /// <summary>Each line of a text that is not blank, with its number.</summary>
    public static List<(string Text, int Number)> Lines(string text, string path) => text.AsSpan().Count('\n') > Limits.Rows
        ? throw Limits.Exceeded(new InputLocation(path), Limits.Rows, "lines")
        : [.. text.Split('\n').Select((line, at) => (Text: line.Trim(), at + 1)).Where(line => line.Text.Length > 0)];

    /// <param name="what">What belongs here, for the message if it is missing.</param>
    public string Next(string what)
    {
        for (; position < text.Length && char.IsWhiteSpace(text[position]); position++)
        {
            line += text[position] == '\n' ? 1 : 0;
        }

        var start = position;
        while (position < text.Length && !char.IsWhiteSpace(text[position]))
        {
            position++;
        }

        Line = position > start ? line : Line;
        return position > start ? text[start..position] : throw Fault(null, $"This ends before {what}. Is the file cut short?");
    }

    public int Whole(string what, int most = int.MaxValue) => AsWhole(Next(what), what, most);

    public int AsWhole(string word, string what, int most = int.MaxValue) =>
        int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number <= most
            ? number
            : throw Fault(word, FormattableString.Invariant($"This must be {what}: a whole number from 0 to {most:N0}."));

    public List<int> Wholes(int count, string what) => [.. Enumerable.Range(0, count).Select(_ => Whole(what))];

    public void ExpectEnd()
    {
        if (!AtEnd)
        {
            throw Fault(Next("more"), "This is more than the counts before it announce. Correct the counts, or remove it.");
        }
    }

    public InputException Fault(string? value, string message) => new(new InputLocation(path, null, Line), value, message);
}
