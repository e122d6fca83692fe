using System.CommandLine;
using Muster.Solving;

namespace Muster.Cli.Commands;

/// <summary>The options that say what to optimise and when to stop, for every command that solves.</summary>
internal sealed class SearchOptions
{
    private const int MostThreads = 1024;

    private readonly Option<Objective?> objective = OptionValues.Parsed(
        "--objective", "TEXT", "What to optimise: \"a, b\" ranks measures, \"0.7*a + 0.3*b\" weighs them.", Objective.Parse);

    private readonly Option<TimeSpan?> time = OptionValues.Seconds(
        "--time", "The longest to search; it ends sooner on a proof. Default 10.");

    private readonly Option<long?> evaluations = OptionValues.Whole(
        "--evaluations", "Stop after this much work instead of by the clock, so that a run can be repeated.", 1, long.MaxValue);

    private readonly Option<int?> threads = OptionValues.Whole(
        "--threads", "How many threads may work at once. Default: one for each core.", 1, MostThreads);

    private readonly Option<int?> seed = OptionValues.Whole(
        "--seed", "Seeds every random choice. Default 1.", int.MinValue, int.MaxValue);

    public IEnumerable<Option> All => [objective, time, evaluations, threads, seed];

    public SolveOptions Read(ParseResult parsed)
    {
        var usual = new SolveOptions();
        return new SolveOptions
        {
            Objective = parsed.GetValue(objective),
            TimeLimit = parsed.GetValue(time) ?? usual.TimeLimit,
            Evaluations = parsed.GetValue(evaluations),
            Threads = parsed.GetValue(threads) ?? usual.Threads,
            Seed = parsed.GetValue(seed) ?? usual.Seed,
        };
    }
}
