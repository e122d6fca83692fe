using System.Globalization;
using System.Text.Json;

namespace Muster.Formats.Results;

/// <summary>
/// A value in a stored result, which may be missing. It is read leniently, since people write results by hand too;
/// what cannot be read is reported with its place, such as <c>tasks[3].start</c>, and reading goes on.
/// </summary>
/// <param name="json">The value; undefined when it is missing.</param>
/// <param name="place">The way to it from the top of the document.</param>
/// <param name="report">Takes the place, the value and the message of a fault.</param>
internal sealed class StoredValue(JsonElement json, string place, Action<string, string?, string> report)
{
    private static readonly string[] DateFormats = ["yyyy-MM-dd", "s", "yyyy-MM-dd'T'HH:mm"];

    public bool IsMissing => json.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null;

    public bool IsObject => json.ValueKind == JsonValueKind.Object;

    /// <summary>A field of this object.</summary>
    public StoredValue this[string name] => Field(name, IsObject && json.TryGetProperty(name, out var value) ? value : default);

    /// <summary>This value, after reporting it if it is missing.</summary>
    public StoredValue Required()
    {
        if (IsMissing)
        {
            Error("This field is missing.");
        }

        return this;
    }

    public IEnumerable<StoredValue> Items() =>
        json.ValueKind == JsonValueKind.Array
            ? json.EnumerateArray().Select((item, index) => new StoredValue(item, $"{place}[{index}]", report))
            : Refuse<StoredValue[]>("a list, in square brackets") ?? [];

    public IEnumerable<(string Name, StoredValue Value)> Fields() =>
        IsObject
            ? json.EnumerateObject().Select(each => (each.Name, Field(each.Name, each.Value)))
            : Refuse<(string, StoredValue)[]>("an object, in braces") ?? [];

    /// <summary>Text, or a number as it is written, since ids are often numbers.</summary>
    public string? Text() => Scalar() ?? Refuse<string>("text");

    public decimal? Number() =>
        decimal.TryParse(Scalar(), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && Math.Abs(number) <= 1e18m
            ? number
            : Refuse<decimal?>("a number of at most 18 digits before the point");

    public int? Whole() => Number() switch
    {
        null => null,
        >= int.MinValue and <= int.MaxValue and var number when number % 1 == 0 => (int)number,
        _ => Refuse<int?>("a whole number of at most 9 digits"),
    };

    public bool? Flag() =>
        json.ValueKind is JsonValueKind.True or JsonValueKind.False ? json.GetBoolean() : Refuse<bool?>("true or false");

    /// <summary>An ISO date, at its own time of day or else at midnight.</summary>
    public DateTime? Date() =>
        DateTime.TryParseExact(Scalar(), DateFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : Refuse<DateTime?>("a date such as 2027-01-04");

    public TimeOnly? Time() =>
        TimeOnly.TryParseExact(Scalar(), ["H:mm", "H:mm:ss"], CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? time
            : Refuse<TimeOnly?>("a time such as 08:00");

    public void Error(string message) => report(place, IsMissing ? null : Scalar() ?? json.GetRawText(), message);

    private StoredValue Field(string name, JsonElement value) => new(value, place.Length == 0 ? name : $"{place}.{name}", report);

    private string? Scalar() => json.ValueKind switch
    {
        JsonValueKind.String => json.GetString(),
        JsonValueKind.Number => json.GetRawText(),
        _ => null,
    };

    private T? Refuse<T>(string wanted)
    {
        if (!IsMissing)
        {
            Error($"This must be {wanted}.");
        }

        return default;
    }
}
