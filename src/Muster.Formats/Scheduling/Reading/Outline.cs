using Muster.Formats.Tables;

namespace Muster.Formats.Scheduling;

/// <summary>Finds the phases of a task list from its outline levels, its WBS codes or its indented names.</summary>
internal static class Outline
{
    /// <summary>For each row, the index of its phase's row, or -1.</summary>
    public static int[] Parents(List<TableRow> rows)
    {
        if (rows.Exists(row => row.Has(TaskColumns.Parent)))
        {
            return FromLevels([.. rows.Select(_ => 0)]);
        }

        if (rows.Exists(row => row.Has(TaskColumns.OutlineLevel)))
        {
            return FromLevels([.. rows.Select(LevelOf)]);
        }

        return rows.Exists(row => row.Has(TaskColumns.Wbs)) ? FromCodes(rows) : FromLevels(Indents(rows));
    }

    private static int LevelOf(TableRow row)
    {
        if (!row.Has(TaskColumns.OutlineLevel))
        {
            row.Error(TaskColumns.OutlineLevel, "Other rows have an outline level, and this one has none. Give it one.");
        }

        return row.Get(TaskColumns.OutlineLevel) ?? 0;
    }

    private static int[] FromLevels(int[] levels)
    {
        var parents = new int[levels.Length];
        for (var at = 0; at < levels.Length; at++)
        {
            var above = at - 1;
            while (above >= 0 && levels[above] >= levels[at])
            {
                above = parents[above];
            }

            parents[at] = above;
        }

        return parents;
    }

    private static int[] FromCodes(List<TableRow> rows)
    {
        var codes = rows.Select(row => row.Get(TaskColumns.Wbs)?.TrimEnd('.') ?? "")
            .Select(code => code.EndsWith(".0", StringComparison.Ordinal) ? code[..^2] : code)
            .ToList();
        var rowOf = new Dictionary<string, int>();
        foreach (var (at, code) in codes.Index().Reverse())
        {
            rowOf[code] = at;
        }

        // Several projects may each count from 1, so the nearest row above with the code counts.
        var parents = new int[codes.Count];
        foreach (var (at, code) in codes.Index())
        {
            rowOf[code] = at;
            var phase = Prefixes(code).FirstOrDefault(rowOf.ContainsKey);
            parents[at] = phase is null ? -1 : rowOf[phase];
        }

        return parents;
    }

    private static IEnumerable<string> Prefixes(string code) =>
        Enumerable.Range(1, Math.Clamp(code.Length - 1, 0, 200)).Reverse().Where(at => code[at] == '.').Select(at => code[..at]);

    /// <summary>
    /// Stray spaces are not an outline: the indents must be in even steps of two or more, and deepen one at a time.
    /// </summary>
    private static int[] Indents(List<TableRow> rows)
    {
        var none = new int[rows.Count];
        if (rows is not [{ Table: { Header: { } header, Sheet.IsPlain: false } table }, ..])
        {
            return none;
        }

        var column = header.PositionOf(TaskColumns.Name);
        var names = table.Sheet.Rows.ToDictionary(row => row.Number, row => row[column].Text);
        var spaces = rows.Select(row => names[row.Locate(null).Row!.Value].TakeWhile(char.IsWhiteSpace).Count()).ToList();
        var indents = spaces.Select(count => count - spaces[0]).ToList();
        var step = indents.Find(indent => indent != 0);
        var isOutline = step >= 2 && indents.TrueForAll(indent => indent >= 0 && indent % step == 0)
            && indents.Zip(indents.Skip(1)).All(pair => pair.Second - pair.First <= step);
        if (isOutline)
        {
            rows[indents.IndexOf(step)].Warn(TaskColumns.Name, "Indented names are read as the tasks of the phase above them.");
        }

        return isOutline ? [.. indents] : none;
    }
}
