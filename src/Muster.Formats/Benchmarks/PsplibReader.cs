using Muster.Formats.Tables;
using Muster.Scheduling.Model;

namespace Muster.Formats.Benchmarks;

/// <summary>Reads PSPLIB's .sm and .mm, and MMLIB's .mm, whose headings differ a little.</summary>
internal sealed class PsplibReader
{
    private readonly BenchmarkDraft draft;
    private readonly List<(string Text, int Number)> lines;

    private PsplibReader(string text, BenchmarkDraft draft) => (this.draft, lines) = (draft, Words.Lines(text, draft.Path));

    public static void Read(string text, BenchmarkDraft draft)
    {
        var file = new PsplibReader(text, draft);
        var jobs = file.Count("jobs", Limits.Tasks);
        var resources = file.ReadResources();
        file.ReadRequests(file.ReadLinks(jobs), resources);
    }

    private int ReadResources()
    {
        var (renewable, consumable) = (Count("renewable", Limits.Columns), Count("nonrenewable", Limits.Columns));
        if (Find("doubly") >= 0 && Count("doubly", Limits.Columns) > 0)
        {
            throw draft.Fault(
                lines[Find("doubly")].Number, null, "Doubly constrained resources are not supported. State each as two.");
        }

        var words = Section("RESOURCE AVAILABILITIES");
        for (var at = 0; at < renewable + consumable; at++)
        {
            var resource = at < renewable
                ? new Resource("R" + BenchmarkDraft.Id(at + 1))
                : new Resource("N" + BenchmarkDraft.Id(at - renewable + 1), ResourceKind.Consumable);
            draft.Add(resource with { Capacity = words.Whole("a capacity") }, words.Line);
        }

        words.ExpectEnd();
        return renewable + consumable;
    }

    /// <summary>Gives the number of modes of each job.</summary>
    private List<int> ReadLinks(int jobs)
    {
        var words = Section("PRECEDENCE RELATIONS");
        var modes = new List<int>();
        for (var job = 1; job <= jobs; job++)
        {
            Expect(words, job, "job");
            modes.Add(words.Whole("the number of modes", Limits.Columns));
            for (var left = words.Whole("the number of successors", Limits.Tasks); left > 0; left--)
            {
                draft.Link(BenchmarkDraft.Id(job), BenchmarkDraft.Id(words.Whole("a successor")), words.Line);
            }
        }

        words.ExpectEnd();
        return modes;
    }

    /// <summary>In a file with modes every job has them, so that a result names the mode of each.</summary>
    private void ReadRequests(List<int> modes, int resources)
    {
        var words = Section("REQUESTS/DURATIONS");
        var hasModes = modes.Exists(count => count != 1);
        for (var job = 1; job <= modes.Count; job++)
        {
            Expect(words, job, "job");
            var (task, line) = (new ProjectTask(BenchmarkDraft.Id(job)), words.Line);
            for (var mode = 1; mode <= modes[job - 1]; mode++)
            {
                Expect(words, mode, "mode");
                var duration = words.Whole("a duration");
                if (hasModes)
                {
                    draft.Add(new TaskMode(task.Id, BenchmarkDraft.Id(mode)) { Duration = duration }, words.Line);
                }
                else
                {
                    task = task with { Duration = duration };
                }

                draft.AddDemands(
                    task.Id, hasModes ? BenchmarkDraft.Id(mode) : null, words.Wholes(resources, "a demand"), words.Line);
            }

            draft.Add(task, line);
        }

        words.ExpectEnd();
    }

    private static void Expect(Words words, int number, string noun)
    {
        var what = $"{noun} {BenchmarkDraft.Id(number)}";
        if (words.Next(what) is var word && word != BenchmarkDraft.Id(number))
        {
            throw words.Fault(word, $"The row of {what} belongs here. Check this line and the one before it.");
        }
    }

    private int Find(string heading) =>
        lines.FindIndex(line =>
            !char.IsAsciiDigit(line.Text[0]) && Names.Key(line.Text).StartsWith(Names.Key(heading), StringComparison.Ordinal));

    private int Require(string heading) =>
        Find(heading) is >= 0 and var at
            ? at
            : throw draft.Fault(null, null, $"There is no line '{heading}', which a PSPLIB file has.");

    private int Count(string heading, int most)
    {
        var (text, number) = lines[Require(heading)];
        return new Words(text[(text.LastIndexOf(':') + 1)..], draft.Path, number).Whole($"the count of '{heading}'", most);
    }

    /// <summary>The rows of figures between a heading and the next line of stars.</summary>
    private Words Section(string heading)
    {
        var at = Require(heading);
        var rows = lines.Skip(at + 1)
            .TakeWhile(line => line.Text[0] != '*')
            .SkipWhile(line => !char.IsAsciiDigit(line.Text[0]))
            .ToList();
        var text = rows.Select((row, index) => new string('\n', index == 0 ? 0 : row.Number - rows[index - 1].Number) + row.Text);
        return new Words(string.Concat(text), draft.Path, rows.Count > 0 ? rows[0].Number : lines[at].Number);
    }
}
