using System.Globalization;

namespace Muster.Formats.Tables;

/// <summary>A place in the user's files.</summary>
/// <param name="File">The file or folder, as the user named it.</param>
/// <param name="Sheet">The sheet or table.</param>
/// <param name="Row">The row as a spreadsheet numbers it, the line of a text file, or the item of a JSON list; from 1.</param>
/// <param name="Column">The column's heading, or the key of a setting.</param>
internal sealed record InputLocation(string File, string? Sheet = null, int? Row = null, string? Column = null)
{
    /// <summary>The cell's position in its <see cref="SheetRow"/>, from 0, for an editor that marks it.</summary>
    public int? ColumnIndex { get; init; }

    public override string ToString()
    {
        var sheet = Sheet is null ? "" : $", sheet '{Sheet}'";
        var row = Row is null ? "" : string.Create(CultureInfo.InvariantCulture, $", {(Sheet is null ? "line" : "row")} {Row}");
        var column = Column is null ? "" : $", column '{Column}'";
        return File + sheet + row + column;
    }
}

/// <summary>An error or a warning about the user's files.</summary>
/// <param name="Location">Where it is.</param>
/// <param name="Value">The value at fault; null when it is missing.</param>
/// <param name="Message">What is wrong, and the remedy.</param>
internal sealed record InputMessage(InputLocation Location, string? Value, string Message)
{
    private const int LongestValue = 80;
    private const int LongestLine = 2000;

    public bool IsWarning { get; init; }

    /// <summary>One line, free of anything that a terminal would act on.</summary>
    public override string ToString()
    {
        var value = Value is null ? "" : $", value '{Shorten(Value, LongestValue)}'";
        var line = Shorten($"{Location}{value}: {Message}", LongestLine);
        return string.Concat(line.Select(letter => char.IsControl(letter) ? ' ' : letter));
    }

    private static string Shorten(string text, int length) => text.Length <= length ? text : text[..length] + "…";
}
