using Muster.Formats.Results;
using Muster.Formats.Results.Workbook;

namespace Muster.Formats;

/// <summary>What a user may ask of the files that a result is written to.</summary>
internal sealed record OutputOptions
{
    /// <summary>The id of the one person whose calendar is wanted; null for everyone.</summary>
    public string? Person { get; init; }
}

/// <summary>A kind of file that a result can be written to.</summary>
/// <param name="Extension">The extension that selects it, in lower case and with its dot.</param>
/// <param name="Description">What the file is, for help and menus.</param>
/// <param name="Write">Writes a result to a stream, and leaves the stream open.</param>
internal sealed record OutputFormat(string Extension, string Description, Action<ResultDocument, Stream, OutputOptions> Write)
{
    /// <summary>Every format. Each writer is inside a lambda, so that its libraries load only when it is used.</summary>
    public static ImmutableArray<OutputFormat> All { get; } =
    [
        new(".xlsx", "workbook", (document, stream, _) => ResultWorkbook.Write(document, stream)),
        new(".json", "result document", (document, stream, _) => ResultJson.Write(document, stream)),
        new(".csv", "main table", (document, stream, _) => ResultCsv.Write(document, stream)) { NeedsPlan = true },
    ];

    /// <summary>The one kind of problem that the format can hold; null for any.</summary>
    public string? Kind { get; init; }

    /// <summary>Whether the format has no way to say that there is no plan.</summary>
    public bool NeedsPlan { get; init; }

    /// <summary>Says, before any solving, why a typed problem cannot be written in this format; null when it can.</summary>
    public Func<object, OutputOptions, string?> Objection { get; init; } = (_, _) => null;

    public bool Suits(string kind) => Kind is null || Kind == kind;

    public bool Matches(string path) => Path.GetExtension(path).Equals(Extension, StringComparison.OrdinalIgnoreCase);
}
