using Muster.Formats.Tables;
using Muster.Scheduling.Model;
using Muster.Solving;

namespace Muster.Formats.Scheduling;

/// <summary>Gives a start date to a task list that has dates but no settings.</summary>
internal static class PlanStart
{
    private const string Remedy = "Add the setting 'start', or pass --start";

    public static ScheduleProblem Settle(ScheduleProblem problem, DateOnly? given, TableReader reader)
    {
        var rows = reader.Rows(TaskColumns.Table).ToList();
        rows.Find(row => row.Has(TaskColumns.Start))?.Warn(
            TaskColumns.Start,
            "Muster chooses when tasks start. To keep these dates, head the column 'release' (not before) or 'pin'.");
        var start = given ?? problem.Settings.Start ?? (IsStated(reader) ? null : Earliest(rows, reader));
        return problem with { Settings = problem.Settings with { Start = start } };
    }

    /// <summary>
    /// Every date lacks the same start, so the first speaks for all; and none does if the start is only unreadable.
    /// </summary>
    public static IEnumerable<ProblemError> AskOnce(ImmutableArray<ProblemError> errors, TableReader reader)
    {
        var byNeed = errors.ToLookup(error => error.Message.Contains("setting 'start'", StringComparison.Ordinal));
        return byNeed[true].Take(IsStated(reader) ? 0 : 1)
            .Select(error => error with { Message = $"This needs the plan's start date. {Remedy}." })
            .Concat(byNeed[false]);
    }

    private static bool IsStated(TableReader reader) => reader.Settings(SettingsColumns.Table).IsBad(SettingsColumns.Start);

    private static DateOnly? Earliest(List<TableRow> tasks, TableReader reader)
    {
        Column<Moment?>[] columns = [TaskColumns.Start, TaskColumns.Release, TaskColumns.Pin, TaskColumns.ActualStart];
        var cells = tasks.SelectMany(row => columns.Where(row.Has).Select(column => new StartCell(row, column)))
            .Concat(reader.Rows(ProjectColumns.Table).Select(row => new StartCell(row, ProjectColumns.Release)));
        StartCell? earliest = null;
        foreach (var cell in cells.Where(cell => cell.Date is not null))
        {
            earliest = earliest is null || cell.Date < earliest.Date ? cell : earliest;
        }

        earliest?.Row.Warn(
            earliest.Column,
            $"The plan starts on {Cell.Of(earliest.Date!.Value)}, the earliest start in the file. {Remedy}, for another date.");
        return earliest?.Date;
    }

    private sealed record StartCell(TableRow Row, Column<Moment?> Column)
    {
        public DateOnly? Date { get; } = Row.Get(Column)?.Date;
    }
}
