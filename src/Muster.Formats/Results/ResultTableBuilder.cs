namespace Muster.Formats.Results;

/// <summary>Declares the columns of a result table, each with its name for programs and its title for people.</summary>
internal sealed class ResultTableBuilder<T>(ResultTable table, IReadOnlyList<T> rows)
{
    public ResultTableBuilder<T> Text(string name, string title, Func<T, string?> value, Outlets outlets = Outlets.All) =>
        With(name, title, ValueKind.Text, value, outlets);

    public ResultTableBuilder<T> Number(string name, string title, Func<T, decimal?> value, Outlets outlets = Outlets.All) =>
        With(name, title, ValueKind.Number, value, outlets);

    public ResultTableBuilder<T> Money(string name, string title, Func<T, decimal?> value, Outlets outlets = Outlets.All) =>
        With(name, title, ValueKind.Money, value, outlets);

    /// <summary>A share, where 1 is 100%.</summary>
    public ResultTableBuilder<T> Percent(string name, string title, Func<T, decimal?> value, Outlets outlets = Outlets.All) =>
        With(name, title, ValueKind.Percent, value, outlets);

    public ResultTableBuilder<T> Date(string name, string title, Func<T, DateOnly?> value, Outlets outlets = Outlets.All) =>
        With(name, title, ValueKind.Date, value, outlets);

    public ResultTableBuilder<T> Time(string name, string title, Func<T, TimeOnly?> value, Outlets outlets = Outlets.All) =>
        With(name, title, ValueKind.Time, value, outlets);

    public ResultTableBuilder<T> Flag(string name, string title, Func<T, bool?> value, Outlets outlets = Outlets.All) =>
        With(name, title, ValueKind.Flag, value, outlets);

    /// <summary>A list of objects inside each row, which only JSON can hold.</summary>
    public ResultTableBuilder<T> Nested(string name, Func<T, ResultTable> value) =>
        With(name, name, ValueKind.Table, value, Outlets.Json);

    public ResultTable Build() => table;

    private ResultTableBuilder<T> With<TValue>(string name, string title, ValueKind kind, Func<T, TValue> value, Outlets outlets)
    {
        var column = new ResultColumn(name, title, kind, outlets, row => value(rows[row]));
        return new ResultTableBuilder<T>(table with { Columns = table.Columns.Add(column) }, rows);
    }
}
