using System.Globalization;
using Muster.Scheduling.Model;

namespace Muster.Formats.Benchmarks;

/// <summary>Reads iMOPSE's .def. The counts in its header can be wrong, so only the rows count.</summary>
internal static class ImopseReader
{
    public static void Read(string text, BenchmarkDraft draft)
    {
        // Salaries are hourly, and a task costs its duration times the salary.
        draft.Unit = TimeUnit.Hour;
        var lines = Words.Lines(text, draft.Path);
        foreach (var words in Section(lines, "ResourceID", draft))
        {
            var id = BenchmarkDraft.Id(words.Whole("a person's number"));
            var salary = words.Next("a salary");
            var rate = decimal.TryParse(
                salary.Replace(',', '.'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
                ? number
                : throw words.Fault(salary, "This must be a salary, such as 56.2.");
            var skills = new List<SkillLevel>();
            while (!words.AtEnd)
            {
                skills.Add(ReadSkill(words, words.Next("a skill")));
            }

            draft.Add(new Person(id) { Rate = rate, Skills = [.. skills] }, words.Line);
        }

        foreach (var words in Section(lines, "TaskID", draft))
        {
            ReadTask(words, draft);
        }
    }

    private static void ReadTask(Words words, BenchmarkDraft draft)
    {
        var task = new ProjectTask(BenchmarkDraft.Id(words.Whole("a task's number"))) { Duration = words.Whole("a duration") };
        draft.Add(task with { Skills = [ReadSkill(words, words.Next("a skill"))] }, words.Line);
        while (!words.AtEnd)
        {
            draft.Link(BenchmarkDraft.Id(words.Whole("a predecessor")), task.Id, words.Line);
        }
    }

    private static SkillLevel ReadSkill(Words words, string word) => word is [_, .., ':']
        ? new SkillLevel(word[..^1], words.Whole("a skill's level"))
        : throw words.Fault(word, "This must be a skill and its level, such as Q1: 2.");

    private static IEnumerable<Words> Section(List<(string Text, int Number)> lines, string heading, BenchmarkDraft draft)
    {
        var at = lines.FindIndex(line => line.Text.StartsWith(heading, StringComparison.OrdinalIgnoreCase));
        return at < 0
            ? throw draft.Fault(null, null, $"There is no line that starts with '{heading}', which an iMOPSE file has.")
            : lines.Skip(at + 1).TakeWhile(line => line.Text[0] != '=')
                .Select(line => new Words(line.Text.Replace(":", ": ", StringComparison.Ordinal), draft.Path, line.Number));
    }
}
