using System.Globalization;
using Muster.Solving;

namespace Muster.Formats.Tables;

/// <summary>What a row goes by.</summary>
internal sealed record RowLabel(Cell Id, string? Name = null);

/// <summary>The ids of one table, found by the id itself, else by a name or another spelling that fits only one.</summary>
internal sealed class IdIndex
{
    private readonly List<RowLabel> rows;

    /// <summary>For each id, whether the file holds it as a number.</summary>
    private readonly Dictionary<string, bool> ids = [];
    private Dictionary<string, string?>? byName;
    private Dictionary<string, string?>? bySpelling;
    private Dictionary<string, string?>? byNumber;

    public IdIndex(IEnumerable<RowLabel> labels)
    {
        rows = [.. labels.Where(row => !row.Id.IsBlank)];
        rows.ForEach(row => ids[Names.Id(row.Id.Text)] = row.Id.Kind == CellKind.Number);
    }

    public bool IsEmpty => ids.Count == 0;

    public bool Contains(string id) => ids.ContainsKey(id);

    public string? Find(string text) => Find(Cell.Of(text));

    /// <summary>The id that the cell stands for; null when there is none, or more than one.</summary>
    public string? Find(Cell cell)
    {
        var text = Names.Id(cell.Text);
        if (ids.ContainsKey(text))
        {
            return text;
        }

        bySpelling ??= Unique(row => Names.Loose(Names.Id(row.Id.Text)));
        byName ??= Unique(row => row.Name is null ? null : Names.Loose(row.Name));
        var loose = Names.Loose(text);
        return bySpelling.GetValueOrDefault(loose) ?? byName.GetValueOrDefault(loose) ?? FindNumber(cell);
    }

    /// <summary>Whether the text is the name of several rows, so that it cannot stand for any.</summary>
    public bool IsSharedName(string text) => Find(text) is null && byName!.ContainsKey(Names.Loose(text));

    private static string? AsNumber(string text) =>
        decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
            ? Numbers.Digits(number)
            : null;

    /// <summary>The id for each key; null for a key that several ids have.</summary>
    private Dictionary<string, string?> Unique(Func<RowLabel, string?> keyOf)
    {
        var found = new Dictionary<string, string?>();
        foreach (var row in rows)
        {
            if (keyOf(row) is { } key)
            {
                var id = Names.Id(row.Id.Text);
                found[key] = found.TryGetValue(key, out var other) && other != id ? null : id;
            }
        }

        return found;
    }

    /// <summary>Spreadsheets make 007 into 7 and 3 into 3.0. But as text, 1.1 and 1.10 are different outline numbers.</summary>
    private string? FindNumber(Cell cell)
    {
        if (AsNumber(cell.Text) is not { } number)
        {
            return null;
        }

        byNumber ??= Unique(row => AsNumber(Names.Id(row.Id.Text)));
        return byNumber.GetValueOrDefault(number) is { } id
            && (!number.Contains('.', StringComparison.Ordinal) || cell.Kind == CellKind.Number || ids[id])
                ? id
                : null;
    }
}
