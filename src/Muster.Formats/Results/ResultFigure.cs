namespace Muster.Formats.Results;

/// <summary>One value of a result, for people to read.</summary>
/// <param name="Name">Its name for programs; that of a measure is the one used in objectives.</param>
/// <param name="Title">What people call it.</param>
/// <param name="Value">A value of the type that <paramref name="Kind"/> names.</param>
/// <param name="Kind">What the value is.</param>
/// <param name="Unit">What a number counts, in the plural, such as <c>days</c>.</param>
internal sealed record ResultFigure(
    string Name, string Title, object Value, ValueKind Kind = ValueKind.Number, string? Unit = null);
