using Muster.Scheduling.Model;

namespace Muster.Methods.Generation;

/// <summary>Someone who has a skill, and how good they are at it.</summary>
internal readonly record struct Holder(int Person, int Level, decimal Speed);

/// <summary>The made-up people of a portfolio: their skills, pay and time off.</summary>
internal sealed class Workforce
{
    private const int PeoplePerSkill = 5;
    private const int MostSkills = 36;

    private static readonly string[] Trades =
    [
        "Analysis", "Design", "Software", "Testing", "Electronics", "Mechanics", "Installation", "Data", "Purchasing",
        "Training", "Safety", "Documentation",
    ];

    private readonly Dictionary<string, List<Holder>> holders = [];
    private readonly List<PersonSkill> skills = [];
    private readonly List<Absence> leave = [];
    private readonly HashSet<(int Person, int Day)> daysAway = [];
    private readonly CompanyDays days;
    private readonly Chance chance;

    public Workforce(int count, CompanyDays days, Chance chance)
    {
        (this.days, this.chance) = (days, chance);
        var trades = Math.Clamp(count / PeoplePerSkill, Math.Min(count, 3), MostSkills);
        People = [.. Enumerable.Range(0, count).Select(person => Hire(person, trades))];
    }

    public ImmutableArray<Person> People { get; }

    public IReadOnlyList<PersonSkill> Skills => skills;

    public IReadOnlyList<Absence> Leave => leave;

    /// <summary>A need that someone meets. Skills are asked for about as often as they are held.</summary>
    public SkillLevel DrawNeed()
    {
        var held = chance.OneOf(skills);
        var level = 1 + chance.Skewed(0, (int)held.Level!.Value - 1);
        return new SkillLevel(held.Skill, level > 1 ? level : null);
    }

    public List<Holder> Meeting(SkillLevel need) => holders[need.Skill].FindAll(holder => holder.Level >= (need.Level ?? 0));

    public bool IsAway(int person, int day) =>
        daysAway.Contains((person, day)) || (People[person].Workdays is { } week && !week.HasFlag(days.Weekday(day)));

    private static string Trade(int index) =>
        index < Trades.Length ? Trades[index] : $"{Trades[index % Trades.Length]} {(char)('A' + (index / Trades.Length))}";

    private Person Hire(int person, int trades)
    {
        var id = Networks.Id("E", person);
        var seniority = chance.Between(1, 3);
        int[] known = [person % trades, .. Enumerable.Range(0, chance.Between(1, 2)).Select(_ => chance.Below(trades))];
        foreach (var (rank, trade) in known.Distinct().Index())
        {
            Teach(person, Trade(trade), rank == 0 ? seniority : chance.Between(1, seniority));
        }

        // The first person is always there, so that no day drops out of the company's calendar.
        if (person > 0)
        {
            BookLeave(person);
        }

        var dayOff = chance.Happens(0.5) ? Weekdays.Friday : Weekdays.Wednesday;
        return new Person(id)
        {
            Rate = 10 * ((14 * seniority) + chance.Between(18, 38)),
            Workdays = person > 0 && chance.Happens(0.12) ? Weekdays.MondayToFriday & ~dayOff : null,
        };
    }

    private void Teach(int person, string skill, int level)
    {
        var speed = (10 + (4 * level) + chance.Between(-1, 5)) * 0.05m;
        skills.Add(new PersonSkill(Networks.Id("E", person), skill) { Level = level, Speed = speed });
        holders.TryAdd(skill, []);
        holders[skill].Add(new Holder(person, level, speed));
    }

    /// <summary>Some leave in each third of the first year.</summary>
    private void BookLeave(int person)
    {
        const int Third = 84;
        for (var from = 0; from < 3 * Third; from += Third)
        {
            var length = chance.Skewed(2, 12);
            var first = from + chance.Below(Third - length);
            leave.Add(new Absence(Networks.Id("E", person), days.Date(first), days.Date(first + length - 1)));
            daysAway.UnionWith(Enumerable.Range(first, length).Select(day => (person, day)));
        }
    }
}
