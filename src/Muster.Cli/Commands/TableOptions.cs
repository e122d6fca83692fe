using System.CommandLine;
using Muster.Formats;
using Muster.Formats.Tables;

namespace Muster.Cli.Commands;

/// <summary>The options that settle what tables leave open, for every command that reads them.</summary>
internal sealed class TableOptions
{
    private readonly Option<string?> dateOrder = OptionValues.Choice(
        "--date-order", "How to read a date such as 01/02/2027, if the input leaves it open: dmy or mdy.", ["dmy", "mdy"]);

    private readonly Option<string?> decimalMark = OptionValues.Choice(
        "--decimal", "The decimal mark of 1,250 and the like, if the input leaves it open: point or comma.", ["point", "comma"]);

    public IEnumerable<Option> All => [dateOrder, decimalMark];

    public ReadOptions Read(ParseResult parsed) => new()
    {
        DateOrder = parsed.GetValue(dateOrder) is { } order ? Enum.Parse<DateOrder>(order, ignoreCase: true) : null,
        DecimalMark = parsed.GetValue(decimalMark) is { } mark ? Enum.Parse<DecimalMark>(mark, ignoreCase: true) : null,
    };
}
