namespace Muster.Formats.Results.Workbook;

/// <summary>The time axis of a Gantt chart of cells: days of the calendar or units from 0, so many to a column.</summary>
internal sealed class GanttAxis
{
    private readonly bool dated;
    private readonly decimal origin;
    private readonly decimal width;

    public GanttAxis(IReadOnlyList<GanttBar> bars, int mostColumns)
    {
        dated = bars.All(bar => bar is { FirstDay: not null, LastDay: not null });
        origin = dated ? bars.Min(Start) : 0;
        var end = bars.Max(End);
        width = (dated ? WidthsInDays() : WidthsInUnits()).First(each => (end - origin) / each <= mostColumns);
        if (dated && width > 1)
        {
            // Day 0 of the calendar is a Monday, so columns of whole weeks begin on Mondays.
            origin -= origin % 7;
        }

        Columns = Math.Max(1, (int)Math.Ceiling((end - origin) / width));
    }

    public int Columns { get; }

    public ValueKind Kind => dated ? ValueKind.Date : ValueKind.Number;

    /// <summary>The date or number at which a column, counted from 0, begins.</summary>
    public object Heading(int column) => dated ? Day(column) : origin + (column * width);

    public bool IsWeekend(int column) => dated && width == 1 && Day(column).DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;

    /// <summary>The columns that a bar touches. A milestone lies in the column that it closes.</summary>
    public (int First, int Last) Span(GanttBar bar)
    {
        var last = Math.Max(0, (int)Math.Ceiling((End(bar) - origin) / width) - 1);
        return (Math.Min(last, (int)((Start(bar) - origin) / width)), last);
    }

    private DateOnly Day(int column) => DateOnly.FromDayNumber((int)(origin + (column * width)));

    private decimal Start(GanttBar bar) => dated ? bar.FirstDay!.Value.DayNumber : bar.Start;

    private decimal End(GanttBar bar) => dated ? bar.LastDay!.Value.DayNumber + 1 : bar.End;

    private static IEnumerable<decimal> WidthsInDays() => WidthsInUnits().Select(weeks => weeks * 7).Prepend(1);

    private static IEnumerable<decimal> WidthsInUnits()
    {
        for (var power = 1m; ; power *= 10)
        {
            yield return power;
            yield return 2 * power;
            yield return 5 * power;
        }
    }
}
