using System.Text;
using static Muster.Solving.Numbers;

namespace Muster.Solving.Linear;

/// <summary>Writes a programme for another solver. OR-Tools' own writers are not used, as they round to six digits.</summary>
internal sealed class ModelText
{
    private const string One = "constant";

    private readonly StringBuilder text = new();
    private readonly HashSet<string> taken = new([One, "objective"], StringComparer.OrdinalIgnoreCase);
    private readonly LinearProgramme programme;
    private readonly string[] names;
    private readonly List<Side> sides;

    private ModelText(LinearProgramme programme)
    {
        this.programme = programme;
        names = [.. programme.Variables.Select(variable => Unique(variable.Name)), One];
        sides = [.. programme.Rows.SelectMany(Sides)];
    }

    public static string Write(LinearProgramme programme, LinearSum objective, bool maximise, ModelFormat format)
    {
        var model = new ModelText(programme);

        // Solvers disagree on how a constant in the objective is written, so it is the cost of a variable fixed at 1.
        ImmutableArray<LinearTerm> costs = [.. objective.Terms, new(programme.Variables.Length, objective.Constant)];
        if (format == ModelFormat.Lp)
        {
            model.WriteLp(costs, maximise);
        }
        else
        {
            model.WriteMps(costs, maximise);
        }

        return model.text.ToString();
    }

    private void WriteLp(ImmutableArray<LinearTerm> costs, bool maximise)
    {
        string Sum(ImmutableArray<LinearTerm> terms) =>
            string.Join("\n   ", terms.Chunk(3).Select(line => string.Join(' ', line.Select(Term))));
        string Term(LinearTerm term) => $"{(term.Factor < 0 ? '-' : '+')} {Digits(Math.Abs(term.Factor))} {names[term.Variable]}";

        Lines(maximise ? "Maximize" : "Minimize", $" objective: {Sum(costs)}", "Subject To");
        Lines(sides.Select(side => $" {side.Name}: {Sum(side.Terms)} {side.Sign} {Digits(side.Amount)}"));
        Lines("Bounds", $" {One} = 1");
        Lines(programme.Variables.Zip(names, (variable, name) => $" 0 <= {name} <= {Digits(variable.Ceiling)}"));
        Lines(programme.Whole ? names.Select(name => $" {name}").Prepend("Generals") : []);
        Lines("End");
    }

    private void WriteMps(ImmutableArray<LinearTerm> costs, bool maximise)
    {
        var entries = sides.Prepend(new Side("objective", costs, "", 0))
            .SelectMany(side => side.Terms.Select(term => (term.Variable, Text: $"{side.Name} {Digits(term.Factor)}")))
            .ToLookup(entry => entry.Variable, entry => entry.Text);
        Lines("NAME muster");
        Lines(maximise ? ["OBJSENSE", "    MAX"] : []);
        Lines("ROWS", " N objective");
        Lines(sides.Select(side => $" {side.Sign switch { "<=" => 'L', ">=" => 'G', _ => 'E' }} {side.Name}"));
        Lines("COLUMNS");
        Lines(programme.Whole ? ["    MARKER 'MARKER' 'INTORG'"] : []);
        Lines(
            names.SelectMany(
                (name, variable) => entries[variable].DefaultIfEmpty("objective 0").Select(entry => $"    {name} {entry}")));
        Lines(programme.Whole ? ["    MARKER 'MARKER' 'INTEND'"] : []);
        Lines(sides.Select(side => $"    RHS {side.Name} {Digits(side.Amount)}").Prepend("RHS"));
        Lines("BOUNDS", $" FX BOUND {One} 1");
        Lines(programme.Variables.Zip(names, (variable, name) => $" UP BOUND {name} {Digits(variable.Ceiling)}"));
        Lines("ENDATA");
    }

    private void Lines(params IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            text.Append(line).Append('\n');
        }
    }

    private IEnumerable<Side> Sides(LinearRow row)
    {
        var terms = row.Sum.Terms.IsEmpty ? [new LinearTerm(programme.Variables.Length, 0)] : row.Sum.Terms;
        (string Sign, decimal? Bound)[] bounds = row.Lower == row.Upper
            ? [("=", row.Lower)]
            : [(">=", row.Lower), ("<=", row.Upper)];
        return bounds.Where(side => side.Bound is not null)
            .Select(side => new Side(Unique(row.Name), terms, side.Sign, side.Bound!.Value - row.Sum.Constant));
    }

    /// <summary>Both formats take only short names of plain letters, digits and underscores.</summary>
    private string Unique(string name)
    {
        var plain = string.Concat(name.Take(100).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        var unique = plain;
        for (var number = taken.Count; !taken.Add(unique); number++)
        {
            unique = FormattableString.Invariant($"{plain}_{number}");
        }

        return unique;
    }

    private sealed record Side(string Name, ImmutableArray<LinearTerm> Terms, string Sign, decimal Amount);
}
