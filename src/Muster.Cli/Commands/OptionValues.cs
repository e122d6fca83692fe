using System.CommandLine;
using System.Globalization;
using System.Numerics;
using static System.Globalization.CultureInfo;

namespace Muster.Cli.Commands;

/// <summary>Options whose values read the same under every locale, and whose errors name the value and what is wanted.</summary>
internal static class OptionValues
{
    private const decimal MostSeconds = 2_000_000;

    /// <summary>An option whose text <paramref name="parse"/> reads, or refuses with a <see cref="FormatException"/>.</summary>
    public static Option<T?> Parsed<T>(string name, string valueName, string description, Func<string, T?> parse) => new(name)
    {
        Description = description,
        HelpName = valueName,
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            try
            {
                return parse(result.Tokens[^1].Value);
            }
            catch (FormatException refusal)
            {
                result.AddError($"{name}: {refusal.Message}");
                return default;
            }
        },
    };

    public static Option<T?> Whole<T>(string name, string description, T least, T most)
        where T : struct, IBinaryInteger<T> =>
        Parsed<T?>(name, "N", description, text =>
            T.TryParse(text, NumberStyles.Integer, InvariantCulture, out var number) && number >= least && number <= most
                ? number
                : throw new FormatException(
                    FormattableString.Invariant($"'{text}' is not a whole number from {least} to {most}.")));

    public static Option<TimeSpan?> Seconds(string name, string description) =>
        Parsed<TimeSpan?>(name, "SECONDS", description, text =>
            decimal.TryParse(text.TrimEnd('s').Replace(',', '.'), NumberStyles.Float, InvariantCulture, out var seconds)
            && seconds is > 0 and <= MostSeconds
            && !LooksLikeThousands(text)
                ? TimeSpan.FromTicks((long)Math.Ceiling(seconds * TimeSpan.TicksPerSecond))
                : throw new FormatException($"'{text}' is not a time above 0 and up to {MostSeconds} seconds, such as 0.5."));

    public static Option<DateOnly?> Date(string name, string description) =>
        Parsed<DateOnly?>(name, "DATE", description, text =>
            DateOnly.TryParseExact(text, "yyyy-M-d", InvariantCulture, DateTimeStyles.None, out var date)
                ? date
                : throw new FormatException($"'{text}' is not a date. Write the year, month and day, such as 2027-01-04."));

    /// <summary>One of some names, in any letter case.</summary>
    public static Option<string?> Choice(string name, string description, IReadOnlyList<string> choices) =>
        Parsed<string>(name, "NAME", description, text =>
            choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw new FormatException($"'{text}' is not one of {string.Join(", ", choices)}."));

    /// <summary>One of an enum's names, in any letter case.</summary>
    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum =>
        Parsed<T?>(name, "NAME", description, text =>
            Enum.GetNames<T>().Contains(text, StringComparer.OrdinalIgnoreCase)
                ? Enum.Parse<T>(text, ignoreCase: true)
                : throw new FormatException(
                    $"'{text}' is not one of {string.Join(", ", Enum.GetNames<T>()).ToLowerInvariant()}."));

    // 1,000 is a thousand to some people and one to others.
    private static bool LooksLikeThousands(string text) => text.TrimEnd('s') is [.., ',', _, _, _];
}
