using System.CommandLine;
using System.Globalization;
using Muster.Cli.Output;
using Muster.Filling;
using Muster.Formats;
using Muster.Formats.Filling;
using Muster.Formats.Results;
using Muster.Methods.Filling;
using Muster.Solving;

namespace Muster.Cli.Commands;

/// <summary><c>muster fill</c>: in which order do we fill open positions, not knowing how many candidates will come?</summary>
internal sealed class FillCommand : SolveCommand
{
    private const string Sample = "muster fill examples/agency --candidates 100";

    private readonly MeasuringOptions measuring = new();
    private readonly Option<ParetoPair?> pareto = ParetoOption.Of(FillMeasures.All);

    private readonly Option<int?> candidates =
        OptionValues.Whole("--candidates", "Tell how many of the next N people go to each offer.", 0, int.MaxValue);

    private readonly Option<PermutationMove?> move =
        OptionValues.Choice<PermutationMove>("--operator", "The move of ga, tabu, greedy or local: swap, inversion or insert.");

    private readonly Option<PermutationCrossover?> crossover =
        OptionValues.Choice<PermutationCrossover>("--crossover", "The crossover of ga: pmx (the default) or cycle.");

    private readonly Option<double?> crossoverRate = OptionValues.Parsed<double?>(
        "--crossover-rate",
        "CHANCE",
        "The chance that ga crosses two parents. Default 0, as the paper prints it.",
        text => Chance(text));

    public FillCommand()
        : base(
            FillKind.Instance,
            "Put open positions in the order in which to fill them.",
            Sample,
            ["auto", "exact", .. FillMethods.Names]) =>
        AddAll([measuring.Weights, measuring.Balance, candidates, pareto, move, crossover, crossoverRate]);

    protected override ResultDocument Solve(
        LoadedProblem problem,
        SolveOptions options,
        ParseResult parsed,
        CancellationToken stop)
    {
        var loaded = (LoadedFill)problem;
        var (own, pair, method) = (measuring.ForFill(options, parsed), pareto.Read(parsed, options), Method(parsed));
        var (operators, people) = (Operators(parsed, method), parsed.GetValue(candidates));
        ResultDocument Exact() => FillDocument.Of(loaded.Problem, Filler.Solve(loaded.Problem, own, stop), people);
        ResultDocument Published()
        {
            var run = FillMethods.Run(method, loaded.Problem, own, operators, stop);
            return FillDocument.Of(loaded.Problem, run.Result, people).WithHistory(method, run);
        }

        return (pair, FillMethods.Names.Contains(method)) switch
        {
            (null, var isPublished) => loaded.SolveWith(isPublished ? Published : Exact, own, stop),
            (_, false) => loaded.Front(pair.First, pair.Second, own, people, stop),
            _ => throw new UsageException("--pareto needs the exact method. Leave out --method."),
        };
    }

    private static double Chance(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var chance) && chance is >= 0 and <= 1
            ? chance
            : throw new FormatException($"'{text}' is not a chance from 0 to 1, such as 0.7.");

    private FillOperators Operators(ParseResult parsed, string method)
    {
        var (chosenMove, chosenCrossover, rate) =
            (parsed.GetValue(move), parsed.GetValue(crossover), parsed.GetValue(crossoverRate));
        var misuse = (chosenCrossover, rate) switch
        {
            not (null, null) when method != "ga" => "--crossover and --crossover-rate are for --method ga.",
            (not null, null) => "--crossover needs --crossover-rate, since the paper's rate is 0.",
            _ when chosenMove is not null && method is not ("ga" or "tabu" or "greedy" or "local") =>
                "--operator is for --method ga, tabu, greedy or local.",
            _ => null,
        };
        return misuse is null
            ? new FillOperators { Move = chosenMove, Crossover = chosenCrossover ?? default, CrossoverRate = rate ?? 0 }
            : throw new UsageException(misuse);
    }
}
