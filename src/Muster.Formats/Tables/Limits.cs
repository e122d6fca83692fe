namespace Muster.Formats.Tables;

/// <summary>The most that Muster reads. Each is well above real use; docs/limits.md lists them.</summary>
internal static class Limits
{
    public const int Megabyte = 1024 * 1024;
    public const int FileBytes = 50 * Megabyte;
    public const int UnpackedBytes = 200 * Megabyte;
    public const int Depth = 32;
    public const int Sheets = 200;
    public const int Rows = 500_000;
    public const int Columns = 5_000;
    public const int Cells = 5_000_000;
    public const int CellLength = 32_767;
    public const int Tasks = 100_000;
    public const int People = 10_000;
    public const decimal Number = 1_000_000_000_000_000;

    /// <summary>Reading stops after this many errors, since one cause usually lies behind them.</summary>
    public const int Errors = 200;

    public static InputException Exceeded(InputLocation location, long limit, string things) =>
        new(location, null, FormattableString.Invariant($"There are more than {limit:N0} {things}, which is the limit. ") +
            "Leave out what the plan does not need, or split it.");
}
