using System.Globalization;
using Muster.Scheduling.Model;
using Muster.Solving;

namespace Muster.Scheduling.Validation;

/// <summary>Collects a problem's faults, with the checks that all of its tables share.</summary>
internal sealed class ErrorList(ScheduleProblem problem)
{
    public const decimal LargestAmount = 1_000_000_000_000;
    public const decimal LargestFactor = 1_000;
    private const decimal LargestLength = 100_000_000;

    // A hint compares with every known id, which would take minutes for a large file that is wrong throughout.
    private const int MostHints = 200;

    private readonly List<ProblemError> errors = [];

    public ImmutableArray<ProblemError> Errors => [.. errors];

    public void Add(InputCell cell, object? value, string message) =>
        errors.Add(new ProblemError(cell, value is null ? null : Convert.ToString(value, CultureInfo.InvariantCulture), message));

    public void AddIf(bool wrong, InputCell cell, object? value, string message)
    {
        if (wrong)
        {
            Add(cell, value, message);
        }
    }

    /// <summary>Reports each row whose key an earlier row has.</summary>
    public void Unique<TRow, TKey>(
        string table, string column, IEnumerable<TRow> rows, Func<TRow, TKey> key, Func<TRow, string?> value)
    {
        var seen = new HashSet<TKey>();
        foreach (var (position, row) in rows.Index().Where(row => !seen.Add(key(row.Item))))
        {
            var fault = $"This is a duplicate: an earlier row is also about '{value(row)}'.";
            var message = $"{fault} Remove one, or change its {column}.";
            Add(new InputCell(table, position, column), value(row), message);
        }
    }

    public void Ids(string table, IEnumerable<string> ids)
    {
        Unique(table, "id", ids, id => id, id => id);
        foreach (var (position, _) in ids.Index().Where(id => string.IsNullOrWhiteSpace(id.Item)))
        {
            Add(new InputCell(table, position, "id"), null, "The id is missing. Give each row one.");
        }
    }

    public void Known(InputCell cell, string? id, IReadOnlyDictionary<string, int> known, string noun)
    {
        if (id is not null && !known.ContainsKey(id))
        {
            Unknown(cell, id, known.Keys, noun);
        }
    }

    public void Unknown(InputCell cell, string id, IEnumerable<string> known, string noun)
    {
        var hint = errors.Count < MostHints ? Spelling.Hint(id, known) : "";
        Add(cell, id, $"There is no {noun} '{id}'.{(hint == "" ? " Add it, or correct the name." : hint)}");
    }

    /// <summary>A number from 0 up to a size that the solvers can hold.</summary>
    public void Amount(InputCell cell, decimal? value, decimal largest = LargestAmount)
    {
        AddIf(value < 0, cell, value, "It cannot be negative. Give 0 or more.");
        if (value > largest)
        {
            Add(cell, value, FormattableString.Invariant($"It is too large. The most is {largest:N0}."));
        }
    }

    /// <summary>A number that others are divided by.</summary>
    public void Positive(InputCell cell, decimal? value, decimal largest = LargestAmount)
    {
        AddIf(value < 0.0001m, cell, value, "It must be above 0. Give at least 0.0001.");
        Amount(cell, value > 0 ? value : null, largest);
    }

    public void Length(InputCell cell, Length? length, bool mayElapse = false)
    {
        if (length is { } stated)
        {
            AddIf(stated.Amount < 0, cell, stated, "A length cannot be negative. Give 0 or more.");
            AddIf(stated.Unit == LengthUnit.Percent, cell, stated, "Only a lag can be a percentage. Give a time such as 3d.");
            AddIf(stated.Elapsed && !mayElapse, cell, stated, "This cannot be elapsed time. Give working time such as 3d.");
            Size(cell, stated);
        }
    }

    public void Size(InputCell cell, Length length) =>
        AddIf(Math.Abs(length.Amount) > LargestLength, cell, length, "It is too long. The most is 100,000,000.");

    public void Moment(InputCell cell, Moment? moment)
    {
        if (moment is { } stated)
        {
            NeedsStart(stated.Date is not null, cell, stated);
            Amount(cell, stated.Offset, LargestLength);
        }
    }

    /// <summary>Two moments of which the second cannot be the earlier.</summary>
    public void InOrder(InputCell cell, Moment? first, Moment? second, string firstColumn)
    {
        var reversed = (first, second) switch
        {
            ({ Date: null } from, { Date: null } to) => to.Offset < from.Offset,
            ({ Date: not null } from, { Date: not null } to) => to.Date == from.Date ? to.Time < from.Time : to.Date < from.Date,
            _ => false,
        };
        if (reversed)
        {
            Add(cell, second, $"It is before {firstColumn}, which is {first}. Correct one of them.");
        }
    }

    public void NeedsStart(bool usesDates, InputCell cell, object? value)
    {
        if (usesDates && problem.Settings.Start is null)
        {
            Add(cell, value, "This needs the plan's start date. Add the setting 'start'.");
        }
    }
}
