using static System.FormattableString;

namespace Muster.Solving;

/// <summary>Collects the faults in the ids, counts and amounts of a problem's tables.</summary>
internal sealed class InputRules
{
    /// <summary>The largest count of people. It keeps every product in the solvers inside 64 bits.</summary>
    public const int MostPeople = 10_000_000;

    /// <summary>The largest amount of money, or priority.</summary>
    public const decimal MostMoney = 1_000_000_000_000;

    private readonly ImmutableArray<ProblemError>.Builder errors = ImmutableArray.CreateBuilder<ProblemError>();

    public ImmutableArray<ProblemError> Errors => errors.ToImmutable();

    public void Add(InputCell cell, object? value, FormattableString message) =>
        errors.Add(new ProblemError(cell, value is null ? null : Invariant($"{value}"), Invariant(message)));

    public void Measures(Objective? objective, IReadOnlyCollection<string> known) =>
        errors.AddRange(objective?.UnknownMeasures(known) ?? []);

    /// <summary>Checks that a table has rows, each with an id of its own, and returns the ids.</summary>
    public HashSet<string> Ids(string table, IEnumerable<string> ids)
    {
        var seen = new HashSet<string>(StringComparer.Ordinal);
        foreach (var (index, id) in ids.Index())
        {
            if (string.IsNullOrWhiteSpace(id))
            {
                Add(new(table, index, "id"), null, $"The id is missing. Give each of the {table} an id.");
            }
            else if (!seen.Add(id))
            {
                Add(new(table, index, "id"), id, $"The id '{id}' is used twice. Give each of the {table} its own id.");
            }
        }

        if (seen.Count == 0)
        {
            Add(new(table, 0), null, $"There are no {table}. Add at least one.");
        }

        return seen;
    }

    public void Known(InputCell cell, string id, HashSet<string> ids, string table)
    {
        if (!ids.Contains(id))
        {
            Add(cell, id, $"'{id}' is not an id in {table}.{Spelling.Hint(id, ids)} Correct it, or add it there.");
        }
    }

    public void People(InputCell cell, decimal? count) =>
        Between(cell, count, 0, MostPeople, "Write a number of people in that range.");

    public void Price(InputCell cell, decimal? amount) =>
        Between(cell, amount, 0, MostMoney, amount < 0 ? "Write 0 or more." : "State all amounts in thousands.");

    public void Amount(InputCell cell, decimal? amount) =>
        Between(cell, amount, -MostMoney, MostMoney, "State all amounts in thousands.");

    public void Share(InputCell cell, decimal? share) => Between(cell, share, 0, 1, "Write a tenth as 0.1 or 10%.");

    public void Between(InputCell cell, decimal? value, decimal least, decimal most, string remedy)
    {
        if (value < least || value > most)
        {
            Add(cell, value, $"{cell.Column} is {value}, and must be from {least:N0} to {most:N0}. {remedy}");
        }
    }
}
