namespace Muster.Formats.Tables;

/// <summary>The row of a sheet that names its columns, and which declared column each heading is.</summary>
internal sealed class Header
{
    /// <summary>How many rows of titles and notes may lie above a header.</summary>
    public const int SearchedRows = 30;

    private const int UnitPenalty = 1000;

    private readonly TableDeclaration table;

    private Header(TableDeclaration table, Dictionary<string, (int Ordinal, int Rank)> known, SheetRow row, int position)
    {
        (this.table, Row, Position) = (table, row, position);
        Positions = [.. table.Columns.Select(_ => -1)];
        var matches = row.Cells.Select((cell, at) => (At: at, Match: Match(known, cell.Text))).Where(pair => pair.Match is not null);
        foreach (var rivals in matches.GroupBy(pair => pair.Match!.Value.Ordinal))
        {
            var ranked = rivals.OrderBy(pair => pair.Match!.Value.Rank).ToList();
            Positions[rivals.Key] = ranked[0].At;
            Rivals.AddRange(ranked.Skip(1).Select(pair => (pair.At, ranked[0].At, pair.Match == ranked[0].Match)));
        }

        Rivals.RemoveAll(rival => !rival.IsTie && TakeSecondMeaning(rival.At));
    }

    public SheetRow Row { get; }

    /// <summary>The header's index among the sheet's rows.</summary>
    public int Position { get; }

    /// <summary>For each declared column, where the sheet has it, or -1.</summary>
    public int[] Positions { get; }

    /// <summary>Headings that name a column which another heading names better, or just as well.</summary>
    public List<(int At, int Winner, bool IsTie)> Rivals { get; } = [];

    public int Matches => Positions.Count(position => position >= 0);

    /// <summary>The first of the top rows that names the most columns; null for an empty sheet.</summary>
    public static Header? Find(Sheet sheet, TableDeclaration table)
    {
        var known = Known(table);
        return sheet.Rows.Take(sheet.IsPlain ? 1 : SearchedRows)
            .Select((row, position) => new Header(table, known, row, position))
            .MaxBy(header => header.Matches);
    }

    /// <summary>Each name and alias of a table's columns, with the column's ordinal and the name's rank.</summary>
    public static Dictionary<string, (int Ordinal, int Rank)> Known(TableDeclaration table)
    {
        var known = new Dictionary<string, (int Ordinal, int Rank)>();
        for (var ordinal = 0; ordinal < table.Columns.Length; ordinal++)
        {
            var column = table.Columns[ordinal];
            known[Names.Key(column.Name)] = (ordinal, 0);
            for (var alias = 0; alias < column.Aliases.Length; alias++)
            {
                var key = Names.Key(column.Aliases[alias]);
                known[key] = known.TryGetValue(key, out var earlier) && earlier.Rank == 0 ? earlier : (ordinal, alias + 1);
            }
        }

        return known;
    }

    public static (int Ordinal, int Rank)? Match(Dictionary<string, (int Ordinal, int Rank)> known, string heading) =>
        known.TryGetValue(Names.Key(heading), out var match) ? match
        : known.TryGetValue(Names.Key(Names.SplitUnit(heading.Trim()).Name), out match) ? (match.Ordinal, match.Rank + UnitPenalty)
        : null;

    public int PositionOf(Column column) => Positions[table.Columns.IndexOf(column)];

    /// <summary>An alias that two columns share goes to the later one first: <c>Task</c> is the id only beside a <c>Name</c>.</summary>
    private bool TakeSecondMeaning(int at)
    {
        var key = Names.Key(Row[at].Text);
        var column = table.Columns.FirstOrDefault(column => PositionOf(column) < 0 && column.Aliases.Any(alias => Names.Key(alias) == key));
        if (column is not null)
        {
            Positions[table.Columns.IndexOf(column)] = at;
        }

        return column is not null;
    }
}
