using Muster.Formats.Tables;
using Muster.Scheduling;
using Muster.Scheduling.Model;
using Muster.Solving;

namespace Muster.Formats.MsProject;

/// <summary>Reads MS Project XML into a scheduling problem, in which a task's id is its UID and a person's their name.</summary>
internal static class MsProjectReader
{
    private static readonly Dictionary<string, string> ElementByColumn = new()
    {
        ["duration"] = "Duration",
        ["after"] = "PredecessorLink",
        ["parent"] = "OutlineLevel",
        ["release"] = "ConstraintDate",
        ["pin"] = "ConstraintDate",
        ["deadline"] = "ConstraintDate",
        ["due"] = "Deadline",
        ["cost"] = "FixedCost",
        ["actual_start"] = "ActualStart",
        ["actual_end"] = "ActualFinish",
        ["remaining"] = "RemainingDuration",
        ["rate"] = "StandardRate",
        ["capacity"] = "MaxUnits",
    };

    public static bool CanRead(string path) => Path.GetExtension(path).ToLowerInvariant() is ".xml" or ".mspdi";

    /// <exception cref="InputException">The file cannot be used.</exception>
    public static Loaded<ScheduleProblem> Read(string path, ReadOptions options) =>
        Read(InputFile.ReadBytes(path), path, options);

    /// <exception cref="InputException">The file cannot be used.</exception>
    public static Loaded<ScheduleProblem> Read(byte[] bytes, string name, ReadOptions options)
    {
        var file = new PlanFile(ElementTree.Read(bytes, name), options);
        var builder = new ProblemBuilder(file);
        var problem = builder.Build();
        var sources = Sources(
            name,
            file.Project.Line,
            [.. builder.Rows.Select(row => row.Element)],
            [.. builder.Workers.Select(worker => worker.Element)]);
        if (problem.Validate() is { IsEmpty: false } errors)
        {
            throw new InputException([.. errors.Select(sources.Describe)], file.Notes.ToWarnings());
        }

        var clashes = HardDateTrial.Clashes(problem);
        foreach (var rule in clashes)
        {
            var row = rule.Kind == HardDateKind.LastDay ? builder.Workers[rule.Index].Element : builder.Rows[rule.Index].Element;
            file.Notes.Add(row, rule.Note);
        }

        var workable = clashes.Count == 0 ? problem : HardDate.Without(problem, clashes);
        return new Loaded<ScheduleProblem>(workable, sources, file.Notes.ToWarnings());
    }

    private static SourceMap Sources(string name, int firstLine, Element[] tasks, Element[] people) => new(name, cell =>
        new InputLocation(name, Row: cell.Table switch
        {
            "tasks" => LineOf(tasks, cell),
            "people" => LineOf(people, cell),
            _ => null,
        } ?? firstLine));

    private static int? LineOf(Element[] rows, InputCell cell) =>
        rows.ElementAtOrDefault(cell.Index) is { } row
            ? (row.Child(ElementByColumn.GetValueOrDefault(cell.Column ?? "", "")) ?? row).Line
            : null;
}
