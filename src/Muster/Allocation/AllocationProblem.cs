using Muster.Solving;

namespace Muster.Allocation;

/// <summary>People of one grade, all of whom must be placed.</summary>
/// <param name="Id">Unique among the grades.</param>
/// <param name="Headcount">How many there are.</param>
public sealed record StaffGrade(string Id, int Headcount)
{
    /// <summary>What each is paid.</summary>
    public decimal Salary { get; init; }
}

/// <summary>A site, department or project that takes people.</summary>
/// <param name="Id">Unique among the units.</param>
public sealed record Unit(string Id)
{
    /// <summary>What people call it.</summary>
    public string? Name { get; init; }

    /// <summary>The fewest people that it needs, of all grades together.</summary>
    public int? Min { get; init; }

    /// <summary>The most people that it takes.</summary>
    public int? Max { get; init; }

    /// <summary>The most that their salaries may add up to.</summary>
    public decimal? Budget { get; init; }
}

/// <summary>What holds for one grade in one unit. A unit takes no grade for which it has no such row.</summary>
/// <param name="Grade">The grade's id.</param>
/// <param name="Unit">The unit's id.</param>
/// <param name="Benefit">What each person brings in there.</param>
public sealed record Staffing(string Grade, string Unit, decimal Benefit)
{
    /// <summary>The fewest that the unit needs.</summary>
    public int? Min { get; init; }

    /// <summary>The most that the unit takes.</summary>
    public int? Max { get; init; }

    /// <summary>How many work there today.</summary>
    public int? Current { get; init; }
}

/// <summary>What holds for a whole allocation.</summary>
public sealed record AllocationSettings
{
    /// <summary>What to optimise, unless the options say; by default profit, and then transfers.</summary>
    public Objective? Objective { get; init; }

    /// <summary>What money is counted in; only shown.</summary>
    public string? Currency { get; init; }
}

/// <summary>Grades of people, the units that take them, and the limits. Each list mirrors the table of the same name.</summary>
public sealed record AllocationProblem
{
    /// <summary>The objective and the currency.</summary>
    public AllocationSettings Settings { get; init; } = new();

    /// <summary>Who is to be placed.</summary>
    public ImmutableArray<StaffGrade> Grades { get; init; } = [];

    /// <summary>Where they can go.</summary>
    public ImmutableArray<Unit> Units { get; init; } = [];

    /// <summary>Which unit takes which grade, and to what benefit.</summary>
    public ImmutableArray<Staffing> Staffing { get; init; } = [];

    /// <summary>Every fault that keeps the problem from being solved. Limits that merely clash are not faults.</summary>
    public ImmutableArray<ProblemError> Validate() => AllocationValidation.Errors(this);

    /// <summary>The problem's own objective; or else profit, and then transfers when today's placement is known.</summary>
    public Objective DefaultObjective() =>
        Settings.Objective ?? Objective.Ranked(AllocationMeasures.All.Take(Staffing.Any(row => row.Current is not null) ? 2 : 1));
}

/// <summary>The names of an allocation's measures.</summary>
public static class AllocationMeasures
{
    /// <summary>The sum of benefit less salary over all people; maximised.</summary>
    public const string Profit = "profit";

    /// <summary>How many people must change unit; minimised.</summary>
    public const string Transfers = "transfers";

    /// <summary>Every measure.</summary>
    public static ImmutableArray<string> All { get; } = [Profit, Transfers];
}
