namespace Muster.Formats.Results;

/// <summary>A column of a result table.</summary>
/// <param name="Name">Its name in JSON and CSV, such as <c>start_date</c>.</param>
/// <param name="Title">Its heading for people.</param>
/// <param name="Kind">What its values are.</param>
/// <param name="Outlets">Where it appears.</param>
/// <param name="ValueAt">Gives the value in a row, or null for an empty cell.</param>
internal sealed record ResultColumn(string Name, string Title, ValueKind Kind, Outlets Outlets, Func<int, object?> ValueAt)
{
    public bool IsNumeric => Kind is ValueKind.Number or ValueKind.Money or ValueKind.Percent;
}

/// <summary>A table of a result. Cells are worked out when a writer asks, so a table that is not shown costs nothing.</summary>
/// <param name="Name">Its field in JSON, such as <c>tasks</c>.</param>
/// <param name="Title">Its heading for people, and the name of its sheet.</param>
/// <param name="RowCount">How many rows it has.</param>
/// <param name="Columns">Its columns, in order.</param>
internal sealed record ResultTable(string Name, string Title, int RowCount, ImmutableArray<ResultColumn> Columns)
{
    public Outlets Outlets { get; init; } = Outlets.All;

    /// <summary>Starts a table with one row for each item.</summary>
    public static ResultTableBuilder<T> Of<T>(string name, string title, IReadOnlyList<T> rows, Outlets outlets = Outlets.All) =>
        new(new ResultTable(name, title, rows.Count, []) { Outlets = outlets }, rows);

    /// <summary>The table with the columns that an outlet shows. People are spared those with nothing in them.</summary>
    public ResultTable For(Outlets outlet)
    {
        var keepEmpty = (outlet & Outlets.Data) != 0;
        var shown = Columns.Where(column => (column.Outlets & outlet) != 0 && (keepEmpty || HasValues(column)));
        return this with { Columns = [.. shown] };
    }

    private bool HasValues(ResultColumn column) =>
        Enumerable.Range(0, RowCount).Any(row => column.ValueAt(row) is not (null or "" or false));
}
