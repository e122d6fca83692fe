using Muster.Scheduling.Model;

namespace Muster.Methods.Generation;

/// <summary>The working days of a made-up company, numbered from 0, and the holidays that lie between them.</summary>
internal sealed class CompanyDays
{
    private readonly List<DateOnly> dates = [Start];
    private readonly List<Absence> holidays = [];

    public static DateOnly Start { get; } = new(2027, 1, 4);

    /// <summary>The holidays up to the latest day that was asked for.</summary>
    public IReadOnlyList<Absence> Holidays => holidays;

    public DateOnly Date(int day)
    {
        for (var date = dates[^1].AddDays(1); dates.Count <= day; date = date.AddDays(1))
        {
            if (date.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday)
            {
                continue;
            }

            if (IsHoliday(date))
            {
                holidays.Add(new Absence(null, date));
            }
            else
            {
                dates.Add(date);
            }
        }

        return dates[day];
    }

    public Weekdays Weekday(int day) => (Weekdays)(1 << (int)Date(day).DayOfWeek);

    private static bool IsHoliday(DateOnly date) =>
        (date.Month, date.Day) is (1, 1) or (3, 26) or (3, 29) or (5, 3) or (8, 30) or (12, >= 24 and <= 27);
}
