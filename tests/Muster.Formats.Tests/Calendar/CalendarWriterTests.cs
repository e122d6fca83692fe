using System.Text;
using Ical.Net.CalendarComponents;
using Muster.Formats.Calendar;
using Muster.Scheduling.Model;

namespace Muster.Formats.Tests.Calendar;

public sealed class CalendarWriterTests
{
    private static readonly DateTime Monday = new(2027, 1, 4, 8, 0, 0);

    private static readonly ScheduleProblem Problem = new()
    {
        Settings = new() { Start = DateOnly.FromDateTime(Monday) },
        Tasks =
        [
            new("phase"),
            new("dig") { Duration = 1, Parent = "phase" },
            new("pour") { Duration = 1 },
            new("done") { Duration = 0 },
        ],
        People = [new("ann") { Name = "Ann Lee" }, new("bo")],
    };

    [Fact]
    public void Events_AreTasksAndMilestones_InLocalTime()
    {
        var text = Write(Problem);

        Assert.Equal(["dig", "done", "pour"], Events(text).Select(entry => entry.Summary));
        Assert.Contains("DTSTART:20270104T080000\r\n", text);
        Assert.Contains("DTEND:20270104T160000\r\n", text);
        Assert.Null(Events(text)[1].DtEnd);
        Assert.Contains("Team: Ann Lee", Events(text)[0].Description);
    }

    [Theory]
    [InlineData("ann", "dig")]
    [InlineData("ann lee", "dig")]
    [InlineData("bo", "pour")]
    public void Person_GetsOnlyTheirTasks(string person, string task) =>
        Assert.Equal(task, Assert.Single(Events(Write(Problem, person))).Summary);

    [Fact]
    public void LaterPlan_UpdatesTheSameEvents()
    {
        var (first, second) = (Events(Write(Problem)), Events(Write(Problem, daysLater: 2)));

        Assert.Equal(first.Select(entry => entry.Uid), second.Select(entry => entry.Uid));
        Assert.Distinct(first.Select(entry => entry.Uid));
        Assert.True(second[0].Sequence > first[0].Sequence);
    }

    [Theory]
    [InlineData("a, b; c: d")]
    [InlineData(@"C:\new\, folder\")]
    [InlineData("x\nEND:VEVENT\nBEGIN:VEVENT")]
    [InlineData("Überprüfung der Größe 😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀 fertig")]
    public void Name_StaysText(string name)
    {
        var text = Write(Problem with { Tasks = Problem.Tasks.SetItem(1, Problem.Tasks[1] with { Name = name }) }, "ann");

        Assert.Equal(name, Assert.Single(Events(text)).Summary);
        Assert.All(text.Split("\r\n"), line => Assert.InRange(Encoding.UTF8.GetByteCount(line), 0, 75));
    }

    [Fact]
    public void Punctuation_IsEscaped() => Assert.Contains(
        @"SUMMARY:a\\n\,b\;\nc",
        Write(Problem with { Tasks = Problem.Tasks.SetItem(1, Problem.Tasks[1] with { Name = "a\\n,b;\rc" }) }));

    [Fact]
    public void Objection_NamesTheRemedy()
    {
        Assert.Contains("Did you mean 'ann'?", CalendarWriter.Objection(Problem, "anne"));
        Assert.Contains("--start", CalendarWriter.Objection(Problem with { Settings = new() }, null));
    }

    private static string Write(ScheduleProblem problem, string? person = null, int daysLater = 0)
    {
        var (morning, evening) = (Monday.AddDays(daysLater), Monday.AddDays(daysLater).AddHours(8));
        var day = new ScheduledTask("", 0, 1) { StartDate = morning, EndDate = evening };
        ScheduledTask[] plan =
        [
            day with { Id = "phase", IsPhase = true },
            day with { Id = "dig", Team = [new("ann")] },
            day with { Id = "pour", Team = [new("bo")] },
            day with { Id = "done", StartDate = evening },
        ];
        using var stream = new MemoryStream();
        CalendarWriter.Write(problem, plan, person, morning, stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private static List<CalendarEvent> Events(string text) =>
        [.. Ical.Net.Calendar.Load(text)!.Events.OrderBy(entry => entry.Summary, StringComparer.Ordinal)];
}
