namespace Muster.Formats.Results;

/// <summary>A field that a kind of problem adds to the JSON document, beside its tables.</summary>
/// <param name="Name">The field's name.</param>
/// <param name="Value">
/// Null, a string, number, bool, date, time or <see cref="ResultTable"/>; a sequence of fields, which makes an object;
/// or a sequence of any of these, which makes a list.
/// </param>
internal sealed record ResultField(string Name, object? Value)
{
    /// <summary>Numbers by name as an object, in an order that is the same on every run.</summary>
    public static ResultField Numbers(string name, IEnumerable<KeyValuePair<string, decimal>> numbers) => new(
        name, numbers.OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair => new ResultField(pair.Key, pair.Value)));
}
