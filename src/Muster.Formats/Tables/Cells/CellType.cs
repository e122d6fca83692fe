namespace Muster.Formats.Tables;

/// <summary>What a column's cells look like, for editors, JSON Schema and the reference.</summary>
internal enum CellShape
{
    Id,
    Text,
    Number,
    Whole,
    Money,

    /// <summary>A number that may carry a unit, such as <c>50%</c> or <c>3d</c>.</summary>
    Quantity,
    YesNo,
    Choice,
    Date,

    /// <summary>A date or a number.</summary>
    Moment,
    List,
}

/// <summary>The type of a column.</summary>
internal abstract class CellType(string name, CellShape shape)
{
    /// <summary>What the reference calls it.</summary>
    public string Name { get; } = name;

    public CellShape Shape { get; } = shape;

    /// <summary>The allowed values, when they are few.</summary>
    public ImmutableArray<string> Choices { get; init; } = [];

    public bool IsNumeric => Shape is CellShape.Number or CellShape.Whole or CellShape.Money or CellShape.Quantity;
}

/// <summary>
/// How cells that are not blank become values and back. Reading throws <see cref="FormatException"/> with the remedy.
/// </summary>
internal sealed class CellType<T>(string name, CellShape shape, Func<CellInput, T> read, Func<T, Cell> write)
    : CellType(name, shape)
{
    public T Read(CellInput input) => read(input);

    public Cell Write(T value) => write(value);
}
