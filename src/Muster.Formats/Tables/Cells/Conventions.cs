namespace Muster.Formats.Tables;

/// <summary>Settles from the whole input what 1,250 and 01/02/2027 mean. It looks only once such a value turns up.</summary>
internal sealed class Conventions(TableSet set, IReadOnlyCollection<FoundTable> tables)
{
    private readonly Dictionary<FoundTable, HashSet<DecimalMark>> marks = [];
    private HashSet<DateOrder>? orders;

    public DecimalMark? StatedMark { get; set; } = set.DecimalMark;

    public DateOrder? StatedOrder { get; set; } = set.DateOrder;

    /// <summary>The decimal mark for a number that has one mark with three digits after it.</summary>
    public DecimalMark MarkFor(string number, CellInput input)
    {
        if (StatedMark is { } stated)
        {
            return stated;
        }

        var table = input.Row.Table;
        var separator = table.Sheet.Separator;
        var used = number.Contains(',', StringComparison.Ordinal) ? DecimalMark.Comma : DecimalMark.Point;
        var proven = MarksIn(table) is { Count: > 0 } own
            ? own
            : [.. tables.Where(other => other.Sheet.Separator == separator).SelectMany(MarksIn)];

        // Spreadsheets separate by semicolons where the comma is the decimal mark.
        var native = separator == ';' ? DecimalMark.Comma : DecimalMark.Point;
        var countsThousands = input.Column.Type.Shape is CellShape.Money or CellShape.Whole;

        // A price in plain CSV may be 1.125. But 8.000, or such text in a workbook, may well be a salary.
        var looksGrouped = countsThousands && (separator != ',' || number.EndsWith('0'));
        if (countsThousands && proven.SetEquals([used]) && number.EndsWith("000", StringComparison.Ordinal))
        {
            input.Warn($"This is read as {number[..^4]}, since other numbers have this mark before their decimals.");
        }

        return proven.Count switch
        {
            1 when proven.Contains(used) || countsThousands || proven.Contains(native) => proven.Single(),
            0 when used == native && !looksGrouped => native,
            0 when used != native && countsThousands => native,
            _ => throw new FormatException(
                $"The {used.ToString().ToLowerInvariant()} may mark decimals or thousands, and no other number tells which. " +
                "Add the setting 'decimal' with the value point or comma, or pass --decimal."),
        };
    }

    /// <summary>The order for a date whose day and month are both figures.</summary>
    public DateOrder OrderFor(string date)
    {
        if (StatedOrder is { } stated)
        {
            return stated;
        }

        orders ??= [.. tables.SelectMany(table => table.Sheet.Rows).SelectMany(row => row.Cells).Where(MayBeDate)
            .Select(cell => DateText.Evidence(cell.Text.Trim())).OfType<DateOrder>()];
        return orders.Count switch
        {
            1 => orders.Single(),

            // No country puts the month first in a date with points.
            0 when date.Count(letter => letter == '.') >= 2 => DateOrder.Dmy,
            0 => throw new FormatException(
                "The day or the month may come first, and no date in the file tells which. " +
                "Add the setting 'date_order' with the value dmy or mdy, pass --date-order, or write dates like 2027-01-31."),
            _ => throw new FormatException(
                "Some dates in the file have the day first and others the month. Write them like 2027-01-31, " +
                "or add the setting 'date_order' with the value dmy or mdy to see which differ."),
        };
    }

    // An outline number such as 1.13.10 must not count as a date with the month first.
    private static bool MayBeDate(Cell cell) =>
        cell.Kind == CellKind.Text && (cell.Text.AsSpan().ContainsAny('/', '-') || cell.Text.AsSpan().Count('.') == 2
            && DateText.Evidence(cell.Text.Trim()) == DateOrder.Dmy && cell.Text.Length >= 8);

    private HashSet<DecimalMark> MarksIn(FoundTable table)
    {
        if (!marks.TryGetValue(table, out var found))
        {
            var numeric = Enumerable.Range(0, table.Declaration.Columns.Length)
                .Where(at => table.Declaration.Columns[at].Type.IsNumeric)
                .ToList();
            var cells = table.Records.SelectMany(record => numeric.Select(at => record[at].Cell));
            var texts = cells.Where(cell => cell.Kind == CellKind.Text).Select(cell => cell.Text);
            marks[table] = found = [.. texts.Select(NumberText.Evidence).OfType<DecimalMark>()];
        }

        return found;
    }
}
