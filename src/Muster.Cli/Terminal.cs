using System.Text;

namespace Muster.Cli;

/// <summary>The streams that a command writes to, and the user's request to stop.</summary>
/// <param name="Out">Takes the result, as UTF-8.</param>
/// <param name="Error">Takes errors, warnings and progress.</param>
internal sealed record Terminal(Stream Out, TextWriter Error)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Whether a person watches <see cref="Out"/>, so that it may have colour and must fit the window.</summary>
    public bool OutIsScreen { get; init; }

    /// <summary>Whether a person watches <see cref="Error"/>, so that it may show a live line.</summary>
    public bool ErrorIsScreen { get; init; }

    /// <summary>Gives the width of the window; it is asked only for a screen.</summary>
    public Func<int> Width { get; init; } = () => 80;

    public CancellationToken Stop { get; init; }

    public static Terminal OfProcess(CancellationToken stop)
    {
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            Console.OutputEncoding = Utf8;
        }

        var capable = Environment.GetEnvironmentVariable("TERM") != "dumb";
        var error = new StreamWriter(Console.OpenStandardError(), Utf8) { AutoFlush = true };
        return new Terminal(Console.OpenStandardOutput(), TextWriter.Synchronized(error))
        {
            OutIsScreen = capable && !Console.IsOutputRedirected,
            ErrorIsScreen = capable && !Console.IsErrorRedirected,
            Width = () => Console.WindowWidth is > 0 and var width ? width : 80,
            Stop = stop,
        };
    }

    /// <summary>Text in which nothing can move the cursor, set a colour or turn the direction of the rest of the line.</summary>
    public static string Harmless(string text) => string.Concat(text.Select(sign => sign switch
    {
        '\t' or '\r' or '\n' or '\u2028' or '\u2029' => ' ',
        (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') => '\uFFFD',
        _ => char.IsControl(sign) ? '\uFFFD' : sign,
    }));

    /// <summary>A writer of text to <see cref="Out"/>, which disposing flushes.</summary>
    public TextWriter OpenText() => new StreamWriter(Out, Utf8, leaveOpen: true);

    public void Note(string message) => Error.WriteLine(Harmless(message));

    public void Warn(string message) => Note($"warning: {message}");

    public void WarnOfAll(IEnumerable<string> messages)
    {
        foreach (var message in messages)
        {
            Warn(message);
        }
    }

    public void Fail(string message) => Note($"error: {message}");
}
