using Muster.Formats.Tables;
using Muster.Scheduling.Model;

namespace Muster.Formats.Scheduling;

/// <summary>The columns by which one table points at a task or a person.</summary>
internal static class References
{
    public static Column<string?> Task(string help, string? blank = null) => new("task", CellTypes.Id, help)
    {
        Aliases = ["task id", "task name", "activity"],
        Required = blank is null,
        Default = blank,
        RefersTo = "tasks",
    };

    public static Column<string?> Person(string help, string? blank = null) => new("person", CellTypes.Id, help)
    {
        Aliases = ["person id", "employee id", "employee", "worker", "who", "resource name", "name"],
        Required = blank is null,
        Default = blank,
        RefersTo = "people",
    };
}

/// <summary>Declares the table <c>skills</c>.</summary>
internal static class SkillColumns
{
    public static readonly Column<string?> Person = References.Person("Who has the skill.");

    public static readonly Column<string?> Skill = new("skill", CellTypes.Id, "The skill's name.")
    {
        Aliases = ["skill name", "competency"],
        Required = true,
    };

    public static readonly Column<decimal?> Level = new("level", CellTypes.Number, "Their level. 0 is a level.")
    {
        Aliases = ["skill level"],
        Default = "1",
    };

    public static readonly Column<decimal?> Speed =
        new("speed", CellTypes.Number, "How fast they do `work` that needs the skill.")
        {
            Aliases = ["efficiency", "productivity"],
            Default = "1",
        };

    public static readonly TableDeclaration Table = new("skills", "People's levels and speeds.", [Person, Skill, Level, Speed])
    {
        Aliases = ["skill matrix", "skills matrix", "competencies"],
        Grid = new(Person, Skill, Level),
    };
}

/// <summary>Declares the table <c>estimates</c>.</summary>
internal static class EstimateColumns
{
    public static readonly Column<string?> Task = References.Task("The task.");
    public static readonly Column<string?> Person = References.Person("The person.");
    public static readonly Column<Length?> Duration = new("duration", LengthText.Type, "How long this person takes.");
    public static readonly Column<decimal?> Speed =
        new("speed", CellTypes.Number, "How fast they do its `work`, in place of a duration.");
    public static readonly Column<decimal?> Cost =
        new("cost", CellTypes.Money, "Their pay for the whole task, in place of a rate.");
    public static readonly Column<decimal?> Rate =
        new("rate", RateText.Type, "Their rate on this task.") { Default = "their own" };
    public static readonly Column<decimal?> Bonus = new("bonus", CellTypes.Money, "Paid on top.");
    public static readonly Column<decimal?> Preference =
        new("preference", CellTypes.Number, "How much they like it; higher is better.");
    public static readonly Column<bool?> Allowed =
        new("allowed", CellTypes.YesNo, "No keeps them off the task.") { Default = "yes" };

    public static readonly TableDeclaration Table = new(
        "estimates",
        "What holds when one person does one task.",
        [Task, Person, Duration, Speed, Cost, Rate, Bonus, Preference, Allowed])
    {
        Grid = new(Task, Person, Duration),
    };
}

/// <summary>Declares the table <c>ratings</c>.</summary>
internal static class RatingColumns
{
    public static readonly Column<string?> Task = References.Task("The task.");
    public static readonly Column<string?> Person = References.Person("Whose record it is.", "the plan's own figures");
    public static readonly Column<decimal?> Time = new("time", CellTypes.Number, "The time taken; less is better.");
    public static readonly Column<decimal?> Quality = new("quality", CellTypes.Number, "The quality reached; more is better.");
    public static readonly Column<decimal?> Cost = new("cost", CellTypes.Money, "The cost; less is better.");

    public static readonly TableDeclaration Table =
        new("ratings", "People's records on a task, from which their speeds follow.", [Task, Person, Time, Quality, Cost]);
}

/// <summary>Declares the table <c>absences</c>.</summary>
internal static class AbsenceColumns
{
    public static readonly Column<string?> Person = References.Person("Who is away.", "everyone");

    public static readonly Column<Moment?> From = new("from", MomentText.Type, "The first day away.")
    {
        Aliases = ["start", "start date", "from date", "first day", "date"],
        Required = true,
    };

    public static readonly Column<Moment?> To = new("to", MomentText.Type, "The last day away.")
    {
        Aliases = ["until", "end", "end date", "to date", "last day", "finish"],
        Default = "just one day",
    };

    public static readonly TableDeclaration Table = new("absences", "Holidays and personal absences.", [Person, From, To])
    {
        Aliases = ["holidays", "leave", "time off", "vacations", "vacation"],
    };
}
