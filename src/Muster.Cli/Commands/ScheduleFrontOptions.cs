using System.CommandLine;
using System.Globalization;
using Muster.Formats;
using Muster.Formats.Results;
using Muster.Formats.Scheduling;
using Muster.Scheduling;
using Muster.Scheduling.Model;
using Muster.Solving;

namespace Muster.Cli.Commands;

/// <summary>The options <c>--pareto</c> and <c>--pick</c> of <c>muster schedule</c>.</summary>
internal sealed class ScheduleFrontOptions
{
    private const int Knee = 0;

    private readonly Option<ParetoPair?> pareto = ParetoOption.Of(ScheduleMeasures.All);

    private readonly Option<int?> pick = OptionValues.Parsed<int?>(
        "--pick",
        "N",
        "With --pareto, give only this plan of the front, counted from 1, or the 'knee'.",
        text => ParsePick(text));

    public Option[] All => [pareto, pick];

    /// <exception cref="UsageException">A plan is picked from no front.</exception>
    public bool IsAskedFor(ParseResult parsed)
    {
        var isAskedFor = parsed.GetValue(pareto) is not null;
        return isAskedFor || parsed.GetValue(pick) is null
            ? isAskedFor
            : throw new UsageException("--pick chooses a plan of a front. Add --pareto A,B.");
    }

    public ResultDocument Solve(LoadedProblem loaded, ScheduleOptions options, ParseResult parsed, CancellationToken stop)
    {
        var (first, second) = pareto.Read(parsed, options)!;
        var problem = (ScheduleProblem)loaded.Problem;
        ResultDocument Describe(Front<ScheduleResult> front) =>
            parsed.GetValue(pick) is { } number ? Pick(problem, front, number) : ScheduleFrontDocument.Of(problem, front);
        return loaded.SolveWith(() => Describe(Scheduler.Front(problem, first, second, options, stop)), options, stop);
    }

    private static ResultDocument Pick(ScheduleProblem problem, Front<ScheduleResult> front, int number)
    {
        if (number > front.Plans.Length && front.Plans[0].HasPlan)
        {
            throw new UsageException(
                $"--pick {number} is past the end of the front. Pick from 1 to {front.Plans.Length}, or 'knee'.");
        }

        return ScheduleDocument.Of(problem, front.Plans[number == Knee || !front.Plans[0].HasPlan ? front.Knee : number - 1]);
    }

    private static int ParsePick(string text)
    {
        if (text.Equals("knee", StringComparison.OrdinalIgnoreCase))
        {
            return Knee;
        }

        return int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number > 0
            ? number
            : throw new FormatException($"'{text}' is not a plan's number from 1, or 'knee'.");
    }
}
