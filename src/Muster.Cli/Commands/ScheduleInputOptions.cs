using System.CommandLine;
using Muster.Formats;

namespace Muster.Cli.Commands;

/// <summary>The options that change how a scheduling problem is read, for every command that reads one.</summary>
internal sealed class ScheduleInputOptions
{
    private readonly Option<DateOnly?> start = OptionValues.Date("--start", "The first day of a schedule, in place of the input's.");

    public IEnumerable<Option> All => [start];

    public ReadOptions Read(ParseResult parsed, ReadOptions shared) => shared with { Start = parsed.GetValue(start) };
}
