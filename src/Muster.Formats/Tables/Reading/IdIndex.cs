using System.Globalization;

namespace Muster.Formats.Tables;

/// <summary>The ids of one table, found by the id itself, else by a name or another spelling that fits only one.</summary>
internal sealed class IdIndex
{
    private readonly List<(Cell Id, string? Name)> entries;
    private readonly HashSet<string> ids;
    private Dictionary<string, string?>? byName;
    private Dictionary<string, string?>? bySpelling;
    private Dictionary<string, string?>? byNumber;

    public IdIndex(IEnumerable<(Cell Id, string? Name)> rows)
    {
        entries = [.. rows.Where(row => !row.Id.IsBlank).Select(row => (new Cell(Names.Id(row.Id.Text), row.Id.Kind), row.Name))];
        ids = [.. entries.Select(entry => entry.Id.Text)];
    }

    public bool IsEmpty => ids.Count == 0;

    public bool Contains(string id) => ids.Contains(id);

    public string? Find(string text) => Find(Cell.Of(text));

    /// <summary>The id that the cell stands for; null when there is none, or more than one.</summary>
    public string? Find(Cell cell)
    {
        var text = Names.Id(cell.Text);
        if (ids.Contains(text))
        {
            return text;
        }

        bySpelling ??= Unique(entries.Select(entry => ((string?)Names.Loose(entry.Id.Text), entry.Id.Text)));
        byName ??= Unique(entries.Select(entry => (entry.Name is null ? null : Names.Loose(entry.Name), entry.Id.Text)));
        var loose = Names.Loose(text);
        return bySpelling.GetValueOrDefault(loose) ?? byName.GetValueOrDefault(loose) ?? FindNumber(cell);
    }

    /// <summary>Whether the text is the name of several rows, so that it cannot stand for any.</summary>
    public bool IsSharedName(string text) =>
        Find(text) is null && byName is not null && byName.ContainsKey(Names.Loose(text));

    private static Dictionary<string, string?> Unique(IEnumerable<(string? Key, string Id)> pairs)
    {
        var found = new Dictionary<string, string?>();
        foreach (var (key, id) in pairs)
        {
            if (key is not null)
            {
                found[key] = found.TryGetValue(key, out var other) && other != id ? null : id;
            }
        }

        return found;
    }

    private static string? AsNumber(string text) =>
        decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number) ? Cell.Digits(number) : null;

    /// <summary>Spreadsheets make 007 into 7 and 3 into 3.0. But as text, 1.1 and 1.10 are different outline numbers.</summary>
    private string? FindNumber(Cell cell)
    {
        if (AsNumber(cell.Text) is not { } number)
        {
            return null;
        }

        byNumber ??= Unique(entries.Select(entry => (AsNumber(entry.Id.Text), entry.Id.Text)));
        var id = byNumber.GetValueOrDefault(number);
        var isSame = !number.Contains('.', StringComparison.Ordinal) || cell.Kind == CellKind.Number
            || (id is not null && entries.Contains((new Cell(id, CellKind.Number), entries.Find(entry => entry.Id.Text == id).Name)));
        return isSame ? id : null;
    }
}
