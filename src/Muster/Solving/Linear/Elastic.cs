namespace Muster.Solving.Linear;

/// <summary>Adds rows to a programme that may be broken, by as much as a slack variable.</summary>
internal sealed class Elastic(LinearProgramme firm)
{
    private const decimal MostSlack = 10_000_000_000;

    private readonly List<LinearVariable> variables = [.. firm.Variables];
    private readonly List<LinearRow> rows = [.. firm.Rows];

    public LinearProgramme Programme => new([.. variables], [.. rows], firm.Whole);

    public LinearSum Slack()
    {
        // In the last period, so that rounding period by period meets a soft row only when its slack is free.
        variables.Add(new LinearVariable("slack", MostSlack, firm.Variables.LastOrDefault()?.Place ?? default));
        return new LinearSum([new LinearTerm(variables.Count - 1, 1)]);
    }

    /// <summary>Adds a row for each bound of this one, and says how many. A slack of 1 is about one person.</summary>
    public int Soften(LinearRow row, LinearSum slack)
    {
        var unit = firm.Whole
            ? WholeSum.CommonUnit(row.Sum)
            : row.Sum.Terms.Select(term => Math.Abs(term.Factor)).DefaultIfEmpty(1).Max();
        LinearRow[] sides =
            [new(row.Name, row.Sum + (unit * slack), row.Lower, null), new(row.Name, row.Sum - (unit * slack), null, row.Upper)];
        var before = rows.Count;
        rows.AddRange(sides.Where(side => (side.Lower ?? side.Upper) is not null));
        return rows.Count - before;
    }
}
