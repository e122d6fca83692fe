using Muster.Formats.Tables;
using Muster.Scheduling.Model;

namespace Muster.Formats.Benchmarks;

/// <summary>Reads the MiniZinc data (.dzn) of the multi-skill instances. Each skill that a task needs becomes a role.</summary>
internal static class MspspReader
{
    public static void Read(string text, BenchmarkDraft draft)
    {
        var fields = Fields(text, draft);
        Words Field(string name) =>
            fields.GetValueOrDefault(name)
                ?? throw draft.Fault(null, null, $"There is no field '{name}', which a multi-skill instance has.");

        var skills = Enumerable.Range(1, Field("nSkills").Whole("the number of skills", Limits.Columns))
            .Select(BenchmarkDraft.Id)
            .ToList();
        ReadTasks(Field("dur"), Field("sreq"), skills, draft);
        ReadPeople(Field("mastery"), skills, draft);
        var (before, after) = (Field("pred"), Field("succ"));
        while (!before.AtEnd)
        {
            draft.Link(
                BenchmarkDraft.Id(before.Whole("a task")),
                BenchmarkDraft.Id(after.Whole("a task for each in 'pred'")),
                after.Line);
        }

        after.ExpectEnd();
    }

    private static void ReadTasks(Words durations, Words needs, List<string> skills, BenchmarkDraft draft)
    {
        for (var number = 1; !durations.AtEnd; number++)
        {
            var task = new ProjectTask(BenchmarkDraft.Id(number)) { Duration = durations.Whole("a duration") };
            var crew = skills.Zip(needs.Wholes(skills.Count, "the people needed with each skill"))
                .Where(need => need.Second > 0)
                .ToList();
            draft.Add(crew.Count == 0 ? task with { People = 0 } : task, durations.Line);
            foreach (var (skill, people) in crew)
            {
                draft.Add(new Role(task.Id, skill) { Skills = [skill], People = people }, needs.Line);
            }
        }

        needs.ExpectEnd();
    }

    private static void ReadPeople(Words mastery, List<string> skills, BenchmarkDraft draft)
    {
        for (var number = 1; skills.Count > 0 && !mastery.AtEnd; number++)
        {
            var held = skills.Where(_ => mastery.Next("true or false for each skill") switch
            {
                "true" or "1" => true,
                "false" or "0" => false,
                var other => throw mastery.Fault(other, "This must be true or false."),
            });
            draft.Add(
                new Person(BenchmarkDraft.Id(number)) { Skills = [.. held.Select(skill => new SkillLevel(skill))] },
                mastery.Line);
        }
    }

    /// <summary>Each <c>name = value;</c> with its value as bare words, without comments, brackets and commas.</summary>
    private static Dictionary<string, Words> Fields(string text, BenchmarkDraft draft)
    {
        var letters = text.ToCharArray();
        var isComment = false;
        for (var at = 0; at < letters.Length; at++)
        {
            isComment = letters[at] == '%' || (isComment && letters[at] != '\n');
            letters[at] = isComment || letters[at] is '[' or ']' or '|' or ',' ? ' ' : letters[at];
        }

        var fields = new Dictionary<string, Words>();
        var line = 1;
        foreach (var range in letters.AsSpan().Split(';'))
        {
            var statement = letters.AsSpan(range);
            if (statement.IndexOf('=') is > 0 and var sign && fields.Count < Limits.Sheets)
            {
                var value = new Words(statement[(sign + 1)..].ToString(), draft.Path, line + statement[..sign].Count('\n'));
                fields[statement[..sign].Trim().ToString()] = value;
            }

            line += statement.Count('\n');
        }

        return fields;
    }
}
