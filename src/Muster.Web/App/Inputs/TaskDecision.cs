using Muster.Formats.Scheduling;
using Muster.Formats.Tables;
using Muster.Scheduling.Model;
using Muster.Solving;

namespace Muster.Web.App.Inputs;

/// <summary>What a planner decides about one task. It is written into the task's cells <c>pin</c> and <c>assigned</c>.</summary>
/// <param name="Task">The task's id.</param>
/// <param name="Pin">Its fixed start, as a date or a number; empty frees it, and null leaves it as it is.</param>
/// <param name="People">The ids of those who must do it; none lets Muster choose, and null leaves it as it is.</param>
internal sealed record TaskDecision(string Task, string? Pin = null, IReadOnlyList<string>? People = null)
{
    /// <exception cref="RefusalException">The input has no such task.</exception>
    /// <exception cref="InputException">The input has errors.</exception>
    public TableEdits ToEdits(OpenInput input)
    {
        // An imported plan's errors are placed in its own file, so the tables are read anew for their rows.
        var loaded = input.With(input.Tables).Require();
        var tasks = (loaded.Problem as ScheduleProblem)?.Tasks ?? [];
        var index = tasks.Select(task => task.Id).ToList().IndexOf(Task);
        if (index < 0 || loaded.Sources.Locate(new InputCell("tasks", index, "id")) is not { Row: { } row } place)
        {
            throw RefusalException.NotFound($"'{input.Path}' has no task '{Task}'.");
        }

        var sheet = input.Tables.Sheets.First(sheet => sheet.Name == place.Sheet);
        var header = Header.Find(sheet, TaskColumns.Table)!;
        var free = sheet.Rows.Max(any => any.Cells.Length);
        var edits = new List<CellEdit>();
        (Column, string?)[] decided = [(TaskColumns.Pin, Pin), (TaskColumns.Assigned, Team(tasks[index]))];
        foreach (var (column, text) in decided)
        {
            if (text is not null && header.PositionOf(column) is >= 0 and var at)
            {
                edits.Add(new CellEdit(sheet.Name, row, at, text));
            }
            else if (!string.IsNullOrEmpty(text))
            {
                edits.Add(new CellEdit(sheet.Name, header.Row.Number, free, column.Name));
                edits.Add(new CellEdit(sheet.Name, row, free++, text));
            }
        }

        return new TableEdits(edits);
    }

    /// <summary>Someone who stays on the task keeps the load that they were given.</summary>
    private string? Team(ProjectTask task) => People is null
        ? null
        : TaskColumns.Assigned.Of(
            [.. People.Select(id => task.Assigned.FirstOrDefault(seat => seat.Person == id) ?? id ?? "")]).Cell.Text;
}
