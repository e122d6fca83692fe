using Muster.Formats.Tables;
using Muster.Scheduling.Model;

namespace Muster.Formats.Benchmarks;

/// <summary>Reads Patterson's format (.rcp), and MPLIB's, which extends it to several projects.</summary>
internal static class PattersonReader
{
    public static void ReadOne(string text, BenchmarkDraft draft)
    {
        var words = new Words(text, draft.Path);
        var jobs = words.Whole("the number of jobs", Limits.Tasks);
        var resources = ReadResources(words, draft);
        for (var job = 1; job <= jobs; job++)
        {
            ReadJob(words, draft, new ProjectTask(BenchmarkDraft.Id(job)), resources);
        }

        words.ExpectEnd();
    }

    public static void ReadMany(string text, BenchmarkDraft draft)
    {
        var words = new Words(text, draft.Path);
        var projects = words.Whole("the number of projects", Limits.Tasks);
        var resources = ReadResources(words, draft);
        foreach (var project in Enumerable.Range(1, projects).Select(BenchmarkDraft.Id))
        {
            var activities = words.Whole("the number of a project's activities", Limits.Tasks);
            var release = words.Whole("a project's release");
            draft.Add(new Project(project) { Release = release == 0 ? null : (Moment)release }, words.Line);

            // These flags only repeat what the demands say.
            words.Wholes(resources, "a flag for each resource");
            for (var activity = 1; activity <= activities; activity++)
            {
                ReadJob(
                    words, draft, new ProjectTask($"{project}:{BenchmarkDraft.Id(activity)}") { Project = project }, resources);
            }
        }

        words.ExpectEnd();
    }

    private static int ReadResources(Words words, BenchmarkDraft draft)
    {
        var count = words.Whole("the number of resources", Limits.Columns);
        for (var resource = 1; resource <= count; resource++)
        {
            draft.Add(new Resource("R" + BenchmarkDraft.Id(resource)) { Capacity = words.Whole("a capacity") }, words.Line);
        }

        return count;
    }

    private static void ReadJob(Words words, BenchmarkDraft draft, ProjectTask task, int resources)
    {
        draft.Add(task with { Duration = words.Whole($"the duration of job {task.Id}") }, words.Line);
        draft.AddDemands(task.Id, null, words.Wholes(resources, "a demand"), words.Line);
        for (var left = words.Whole("the number of successors", Limits.Tasks); left > 0; left--)
        {
            draft.Link(task.Id, words.Next("a successor"), words.Line);
        }
    }
}
