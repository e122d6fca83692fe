using Muster.Scheduling.Model;
using Muster.Scheduling.Time;
using Muster.Scheduling.Validation;
using Muster.Tests.Scheduling.Oracle;
using static Muster.Tests.Scheduling.Small;

namespace Muster.Tests.Scheduling;

public sealed class TimelineTests
{
    [Fact]
    public void DaysAndTimeOff_MatchAWalkThroughTheCalendar() => Seeds.Each(40, seed =>
    {
        var dice = new Dice(seed);
        var start = Monday.AddDays(dice.Between(0, 6));
        var people = Enumerable
            .Range(0, 2)
            .Select(id => new Person($"{id}") { Workdays = (Weekdays)dice.Between(1, 127) })
            .ToList();
        var absences = dice.Some<string?>(70, [null, null, "0", "1"])
            .Select(id => (id, From: start.AddDays(dice.Between(-2, 20))))
            .Select(away => new Absence(away.id, away.From, away.From.AddDays(dice.Between(0, 4))))
            .ToList();
        bool IsAway(string? id, DateOnly day) =>
            absences.Exists(away => away.Person == id && away.From.Date <= day && day <= away.To!.Value.Date);
        bool Works(Weekdays? week, DateOnly day) => week!.Value.HasFlag((Weekdays)(1 << (int)day.DayOfWeek));
        var days = Enumerable
            .Range(0, 35)
            .Select(start.AddDays)
            .Where(day =>
                !IsAway(null, day) &&
                (Works(Weekdays.MondayToFriday, day) || people.Exists(person => Works(person.Workdays, day))));

        var timeline = Of(
            new()
            {
                Settings = new() { Start = start },
                People = [.. people],
                Absences = [.. absences],
            });

        foreach (var (step, day) in days.Index())
        {
            Assert.Equal(
                (day.ToDateTime(new(8, 0)), day.ToDateTime(new(16, 0))),
                (timeline.Morning(step), timeline.Evening(step + 1)));
            Assert.Equal((step, step + 1), (timeline.Opening(day), timeline.Closing(day)));
            Assert.Equal(Works(Weekdays.MondayToFriday, day), timeline.Company.NextWorking(step) == step);
            Assert.All(people, person =>
                Assert.Equal(
                    Works(person.Workdays, day) && !IsAway(person.Id, day),
                    timeline.TimeOffOf(person).NextWorking(step) == step));
        }
    });

    [Fact]
    public void Step_IsTheLongestThatDividesEveryLength()
    {
        Length[] lengths = [1.5m, Length.Hours(6), new(2, LengthUnit.Week)];

        var timeline = Of(new() { Tasks = [.. lengths.Select((length, id) => new ProjectTask($"{id}") { Duration = length })] });

        Assert.Equal([6, 3, 40], lengths.Select(timeline.Steps));
    }

    [Fact]
    public void AStatedStep_RoundsLengthsAndReleasesUpAndDeadlinesDown()
    {
        var timeline = Of(new() { Settings = new() { Step = 1 } });

        Assert.Equal(
            (2, -1, 3, 2),
            (timeline.Steps(1.1m), timeline.Steps(-1.9m), timeline.Opening(2.5m), timeline.Closing(2.5m)));
        Assert.Null(timeline.PointAt(2.5m));
    }

    [Fact]
    public void ANumberedAbsence_IncludesItsLastUnit() =>
        Assert.Equal([new Pause(3, 5)], Of(new() { Absences = [new(null, 3, 4)] }).Company.Pauses.ToArray());

    [Fact]
    public void ADatedCalendarRule_OutranksTheWeek()
    {
        Shift[] split = [new(TimeSpan.FromHours(8), TimeSpan.FromHours(12)), new(TimeSpan.FromHours(13), TimeSpan.FromHours(17))];
        var timeline = Of(
            new()
            {
                Settings = Dated with { Calendar = "own", Step = Length.Hours(4) },
                Calendars =
                [
                    new("usual") { Hours = [.. split] },
                    new("own")
                    {
                        Base = "usual",
                        From = Monday.AddDays(1),
                        To = Monday.AddDays(1),
                    },
                ],
            });

        Assert.Equal([new(2027, 1, 4, 13, 0, 0), new DateTime(2027, 1, 6, 8, 0, 0)], [timeline.Morning(1), timeline.Morning(2)]);
    }

    private static Timeline Of(ScheduleProblem problem) => ValidProblem.Of(problem).Timeline;
}
