using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using Ical.Net.Serialization;
using Muster.Scheduling.Model;
using Muster.Scheduling.Validation;
using Muster.Solving;

namespace Muster.Formats.Calendar;

/// <summary>Writes a schedule as iCalendar: an event for each task and milestone, in the reader's own time zone.</summary>
internal static class CalendarWriter
{
    private const string Fold = "\r\n ";
    private const int LongestLine = 75;

    private static readonly DateTime FirstRevision = new(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>Why this calendar cannot be written; null when it can.</summary>
    public static string? Objection(ScheduleProblem problem, string? person)
    {
        if (problem.Settings.Start is null)
        {
            return "A calendar needs dates. Give the first day with --start 2027-01-04, or as 'start' in the settings.";
        }

        var known = problem.People.SelectMany(one => new[] { one.Id, one.Label });
        return person is null || Find(problem, person) is not null
            ? null
            : $"There is no person '{person}'.{Spelling.Hint(person, known)}";
    }

    /// <param name="problem">A problem with dates.</param>
    /// <param name="plan">Its schedule.</param>
    /// <param name="person">The id or name of the one person whose tasks are wanted; null for all tasks.</param>
    /// <param name="written">The present in UTC, by which a calendar program knows the newer of two versions.</param>
    /// <param name="stream">Where to write; it stays open.</param>
    public static void Write(
        ScheduleProblem problem,
        IEnumerable<ScheduledTask> plan,
        string? person,
        DateTime written,
        Stream stream)
    {
        if (Objection(problem, person) is { } objection)
        {
            throw new ArgumentException(objection, nameof(problem));
        }

        var only = person is null ? null : Find(problem, person);
        var index = ValidProblem.Of(problem).Index;
        var names = problem.People.ToDictionary(one => one.Id, one => one.Label);
        var calendar = new Ical.Net.Calendar { Method = "PUBLISH", ProductId = "-//Muster//Schedule//EN" };
        var wanted = plan.Where(task => only is null ? !task.IsPhase : task.Team.Any(member => member.Person == only.Id));
        foreach (var planned in wanted)
        {
            var position = index.Tasks[planned.Id];
            var (task, project) = (problem.Tasks[position], index.ProjectIdOf(position));
            calendar.Events.Add(new CalendarEvent
            {
                Uid = Uid(task, project),
                DtStamp = new CalDateTime(DateTime.SpecifyKind(written, DateTimeKind.Utc)),
                Sequence = (int)(written - FirstRevision).TotalSeconds,
                Summary = Printable(task.Label),
                Description = Describe(planned, index.ProjectOf(position)?.Label ?? project, names),
                DtStart = Floating(planned.StartDate!.Value),
                DtEnd = planned.EndDate > planned.StartDate ? Floating(planned.EndDate.Value) : null,
            });
        }

        stream.Write(Encoding.UTF8.GetBytes(Refold(new CalendarSerializer().SerializeToString(calendar)!)));
    }

    // Ical.Net may fold a line between the two halves of a surrogate pair, which destroys an emoji or a rare character.
    private static string Refold(string text)
    {
        var folded = new StringBuilder();
        var bytes = 0;
        foreach (var rune in text.Replace(Fold, "", StringComparison.Ordinal).EnumerateRunes())
        {
            bytes = rune.Value is '\r' or '\n' ? 0 : bytes + rune.Utf8SequenceLength;
            if (bytes > LongestLine)
            {
                folded.Append(Fold);
                bytes = 1 + rune.Utf8SequenceLength;
            }

            folded.Append(rune.ToString());
        }

        return folded.ToString();
    }

    private static Person? Find(ScheduleProblem problem, string person) =>
        problem.People.FirstOrDefault(one => one.Id == person)
        ?? (problem.People.Where(one => one.Id.Equals(person, StringComparison.OrdinalIgnoreCase)
            || one.Label.Equals(person, StringComparison.OrdinalIgnoreCase)).ToList() is [var only] ? only : null);

    // Many plans have a task 1, and must not overwrite each other's events: there the name tells them apart.
    private static string Uid(ProjectTask task, string? project)
    {
        var name = project is null && task.Id.All(char.IsAsciiDigit) ? task.Name : null;
        var key = string.Create(CultureInfo.InvariantCulture, $"{project?.Length}:{project}:{task.Id}:{name}");
        return $"{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)), 0, 16)}@muster";
    }

    private static string Describe(ScheduledTask task, string? project, Dictionary<string, string> names)
    {
        var team =
            task.Team.Select(member => member.Role is null ? names[member.Person] : $"{names[member.Person]} ({member.Role})");
        string?[] lines =
        [
            $"Task: {task.Id}",
            project is null ? null : $"Project: {project}",
            task.Team.IsEmpty ? null : $"Team: {string.Join(", ", team)}",
        ];
        return Printable(string.Join('\n', lines.OfType<string>()));
    }

    // The format has an escape for a new line, and forbids the other control characters.
    private static string Printable(string text) =>
        string.Concat(text.ReplaceLineEndings("\n").Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));

    private static CalDateTime Floating(DateTime clock) => new(DateOnly.FromDateTime(clock), TimeOnly.FromDateTime(clock));
}
