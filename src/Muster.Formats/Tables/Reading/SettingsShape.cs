using Muster.Solving;

namespace Muster.Formats.Tables;

/// <summary>Reads settings: a key and a value in each row, or the keys in one row and the values below.</summary>
internal static class SettingsShape
{
    public static void Read(FoundTable table, MessageLog log)
    {
        var record = table.BlankRecord(0);
        table.Records.Add(record);
        var started = table.Sheet.IsPlain;
        foreach (var (key, value) in Pairs(table, log))
        {
            var text = key.Cell.Text;
            var location = table.Locate(key.Row, text, key.Column);
            if (table.Declaration.MeaningOf(text) is not { Ordinal: var ordinal })
            {
                if (!value.Cell.IsBlank && !IsHeader(text, value.Cell.Text) && (started || Hint(table, text).Length > 0))
                {
                    log.Warn(location, value.Cell.Text, $"There is no setting '{text}', so it is not read.{Hint(table, text)}");
                }

                started |= IsHeader(text, value.Cell.Text);
            }
            else if (!record[ordinal].Cell.IsBlank && record[ordinal].Cell != value.Cell)
            {
                log.Error(location, value.Cell.Text, $"This setting is also in row {record[ordinal].Row}. Keep one of the two.");
            }
            else
            {
                (record[ordinal], table.Headings[ordinal], started) = (value, text, true);
            }
        }
    }

    private static string Hint(FoundTable table, string key) =>
        Spelling.Hint(key, table.Declaration.Columns.Select(column => column.Name));

    private static bool IsHeader(string key, string value) =>
        Names.Key(value) is "value" or "values" || Names.Key(key) is "key" or "setting" or "parameter";

    private static IEnumerable<Pair> Pairs(FoundTable table, MessageLog log)
    {
        var rows = table.Sheet.Rows.Where(row => !row.IsBlank).ToList();
        if (rows is [.., var keys, var values] && !table.Sheet.IsPlain
            && keys.Cells.Select(cell => table.Declaration.MeaningOf(cell.Text)).OfType<Meaning>().Distinct().Count() >= 2
            && table.Declaration.MeaningOf(values[0].Text) is null)
        {
            return keys.Cells.Select((_, at) => new Pair(PlacedCell.At(keys, at), PlacedCell.At(values, at)));
        }

        var header = rows.Find(row => row.Cells.Any(cell => Names.Key(cell.Text) == "value"));
        var keyAt = IndexOf(header, cell => Names.Key(cell.Text) is "key" or "setting" or "parameter" or "name");
        var valueAt = IndexOf(header, cell => Names.Key(cell.Text) == "value");
        return rows.Select(row =>
        {
            var at = keyAt >= 0 ? keyAt : IndexOf(row, cell => !cell.IsBlank);
            var value = PlacedCell.At(row, valueAt >= 0 ? valueAt : at + 1);
            var width = header?.Cells.Length ?? at + 2;
            if (table.Sheet.Separator is { } separator && row.Cells.Skip(width).Any(cell => !cell.IsBlank)
                && table.Declaration.MeaningOf(row[at].Text) is not null)
            {
                var message =
                    $"This row has more cells than a key and a value. Put a value that holds '{separator}' in double quotes.";
                log.Error(table.Locate(row.Number, row[at].Text, value.Column), row[width].Text, message);
            }

            return new Pair(PlacedCell.At(row, at), value);
        });
    }

    private static int IndexOf(SheetRow? row, Predicate<Cell> test) => row is null ? -1 : row.Cells.ToList().FindIndex(test);

    private sealed record Pair(PlacedCell Key, PlacedCell Value);
}
