using Muster.Scheduling.Model;

namespace Muster.Formats.MsProject;

/// <summary>Lists the days of a recurring calendar exception, whose <c>TimePeriod</c> spans all its occurrences.</summary>
internal static class Recurrence
{
    private const int LastPosition = 4;
    private const int SundayItem = 3;

    private enum Pattern
    {
        Daily = 1,
        YearlyByDate,
        YearlyByPosition,
        MonthlyByDate,
        MonthlyByPosition,
        Weekly,
        ByDayCount,
        ByWeekdayCount,
        None,
    }

    /// <summary>The days on which the exception falls; null when it is simply every day of its range.</summary>
    public static IEnumerable<DateOnly>? Days(Element exception, DateOnly from, DateOnly to, DayOfWeek weekStart)
    {
        var pattern = (Pattern)(exception.Whole("Type", 0, (int)Pattern.None) ?? 0);
        var period = Math.Max(1, exception.Whole("Period", 0, 10_000) ?? 1);
        var days = pattern switch
        {
            Pattern.Daily or Pattern.ByDayCount when period > 1 => Range(from, to).Where((_, index) => index % period == 0),
            Pattern.ByWeekdayCount => Range(from, to).Where(IsWeekday).Where((_, index) => index % period == 0),
            Pattern.Weekly => Weekly(exception, from, to, period, weekStart),
            Pattern.MonthlyByDate or Pattern.MonthlyByPosition =>
                Monthly(exception, pattern, from, to).Where((_, index) => index % period == 0),
            Pattern.YearlyByDate or Pattern.YearlyByPosition => Yearly(exception, pattern, from, to),
            _ => null,
        };
        return exception.Is("EnteredByOccurrences") && exception.Whole("Occurrences") is int count and > 0
            ? days?.Take(count)
            : days;
    }

    private static IEnumerable<DateOnly> Weekly(Element exception, DateOnly from, DateOnly to, int period, DayOfWeek weekStart)
    {
        var days = (Weekdays)(exception.Whole("DaysOfWeek", 0, (int)Weekdays.All) ?? (int)WorkCalendar.Only(from.DayOfWeek));
        var firstWeek = from.DayNumber - ((from.DayOfWeek - weekStart + 7) % 7);
        return Range(from, to)
            .Where(day => (day.DayNumber - firstWeek) / 7 % period == 0 && days.HasFlag(WorkCalendar.Only(day.DayOfWeek)));
    }

    private static IEnumerable<DateOnly> Yearly(Element exception, Pattern pattern, DateOnly from, DateOnly to)
    {
        var month = exception.Whole("Month", 0, 11) + 1 ?? from.Month;
        return Monthly(exception, pattern, from, to).Where(day => day.Month == month);
    }

    private static IEnumerable<DateOnly> Monthly(Element exception, Pattern pattern, DateOnly from, DateOnly to)
    {
        var pick = pattern is Pattern.MonthlyByDate or Pattern.YearlyByDate ? ByDate(exception, from) : ByPosition(exception);
        for (var first = new DateOnly(from.Year, from.Month, 1); first <= to; first = first.AddMonths(1))
        {
            if (pick(first) is var day && from <= day && day <= to)
            {
                yield return day;
            }
        }
    }

    private static Func<DateOnly, DateOnly> ByDate(Element exception, DateOnly from)
    {
        var day = exception.Whole("MonthDay", 1, 31) ?? from.Day;
        return first => first.AddDays(Math.Min(day, DateTime.DaysInMonth(first.Year, first.Month)) - 1);
    }

    private static Func<DateOnly, DateOnly> ByPosition(Element exception)
    {
        var position = exception.Whole("MonthPosition", 0, LastPosition) ?? 0;
        var item = exception.Whole("MonthItem", 0, SundayItem + 6) ?? 0;
        return first =>
        {
            var days = Range(first, first.AddMonths(1).AddDays(-1)).Where(day => IsItem(day, item));
            return position == LastPosition ? days.Last() : days.ElementAt(position);
        };
    }

    private static bool IsItem(DateOnly day, int item) => item switch
    {
        0 => true,
        1 => IsWeekday(day),
        2 => !IsWeekday(day),
        _ => (int)day.DayOfWeek == item - SundayItem,
    };

    private static bool IsWeekday(DateOnly day) => day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday);

    private static IEnumerable<DateOnly> Range(DateOnly from, DateOnly to) =>
        Enumerable.Range(from.DayNumber, to.DayNumber - from.DayNumber + 1).Select(DateOnly.FromDayNumber);
}
