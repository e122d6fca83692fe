using Muster.Formats;
using Muster.Formats.Results;
using Muster.Solving;

namespace Muster.Cli.Output;

/// <summary>The end of every command that solves: warnings, files, the result itself, and the exit code.</summary>
internal sealed class Delivery(LoadedProblem problem, OutputFiles files, bool asJson, Terminal terminal)
{
    public ExitCode Deliver(ResultDocument document)
    {
        terminal.WarnOfAll(document.Warnings.Except(problem.Warnings));
        var written = files.Write(document, terminal, () => Show(document));
        return document.Result.Status switch
        {
            _ when !written => ExitCode.BadInput,
            SolveStatus.Infeasible => ExitCode.RulesBroken,
            SolveStatus.Unknown => ExitCode.OutOfTime,
            _ => ExitCode.Success,
        };
    }

    private void Show(ResultDocument document)
    {
        if (!asJson)
        {
            ConsoleSummary.Write(document, terminal);
            return;
        }

        ResultJson.Write(document, terminal.Out);
        if (!document.Result.HasPlan)
        {
            // The document may be on its way to a file, and a person should still learn why the command failed.
            terminal.Note(string.Join(' ', document.Conflicts.Select(conflict => conflict.Message).Prepend(document.Answer)));
        }
    }
}
