using System.Xml.Linq;
using Muster.Scheduling.Model;
using static Muster.Formats.MsProject.Markup;

namespace Muster.Formats.MsProject;

/// <summary>Writes people and consumables as resources, and their parts in tasks as assignments.</summary>
internal sealed class ResourceMarkup(ScheduleProblem problem, PlanClock clock)
{
    private const int PerHour = 2;
    private const int PerPiece = 8;

    public XElement Person(int position, string name, int calendar)
    {
        var person = problem.People[position];
        var (from, to) = (clock.Opening(person.From), clock.Closing(person.Until));
        var period = Node(
            "AvailabilityPeriod",
            Field("AvailableFrom", from ?? new DateTime(1984, 1, 1)),
            Field("AvailableTo", to ?? new DateTime(2149, 12, 31, 23, 59, 0)),
            Field("AvailableUnits", person.Capacity ?? 1));
        return Node(
            "Resource",
            Head(position + 1, name, Codes.WorkResource),
            Field("Group", person.Skills is [var only] ? only.Skill : null),
            Field("MaxUnits", person.Capacity ?? 1),
            Field("StandardRate", person.Rate * TimeSpan.MillisecondsPerHour / clock.Timeline.Units.Unit),
            Field("StandardRateFormat", PerHour),
            Field("CalendarUID", calendar),
            (from ?? to) is null ? null : Node("AvailabilityPeriods", period));
    }

    public XElement Material(int position, string name) => Node(
        "Resource",
        Head(MaterialUid(position), name, Codes.MaterialResource),
        Field("StandardRate", problem.Resources[position].Price),
        Field("StandardRateFormat", PerPiece));

    public IEnumerable<XElement> Assignments(IEnumerable<ExportedTask> rows) =>
        rows.SelectMany(row => Parts(row).Select(part => (row, part))).Select((assignment, position) => Node(
            "Assignment",
            Field("UID", position + 1),
            Field("TaskUID", assignment.row.Uid),
            Field("ResourceUID", assignment.part.Resource),
            Field("Finish", assignment.row.Finish),
            Field("HasFixedRateUnits", true),
            Field("Start", assignment.row.Start),
            Field("Units", assignment.part.Units),
            Field("Work", assignment.part.Work)));

    private static XElement?[] Head(int uid, string name, int type) =>
        [Field("UID", uid), Field("ID", uid), Field("Name", name), Field("Type", type), Field("IsNull", false)];

    // The file holds a quantity of material as so many hours of work.
    private IEnumerable<(int Resource, decimal Units, TimeSpan? Work)> Parts(ExportedTask row) =>
    [
        .. row.Team.Select(member => (member.Person + 1, member.Load, (TimeSpan?)row.WorkAt(member.Load))),
        .. row.Materials.Select(material => (MaterialUid(material.Resource), material.Amount, AsHours(material.Amount))),
    ];

    private static TimeSpan? AsHours(decimal amount) => amount <= 1_000_000 ? TimeSpan.FromSeconds((long)(amount * 3600)) : null;

    private int MaterialUid(int position) =>
        problem.People.Length + problem.Resources.Take(position + 1).Count(resource => resource.Kind == ResourceKind.Consumable);
}
