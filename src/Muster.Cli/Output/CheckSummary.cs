using Muster.Filling;
using Muster.Formats.Results;
using Muster.Solving;

namespace Muster.Cli.Output;

/// <summary>Shows a checker's verdict.</summary>
internal static class CheckSummary
{
    public static void Write(CheckReport report, Terminal terminal)
    {
        using var page = new Page(terminal);
        if (report.IsValid)
        {
            page.Line("The plan obeys every rule.", Page.Strong);
            page.Line();
            var measures = report.Measures.OrderBy(measure => measure.Key, StringComparer.Ordinal);
            (string, string)[] score = report is FillCheck { Score: { } value } ? [("score", ValueText.Number(value))] : [];
            page.Facts([.. measures.Select(measure => (measure.Key, ValueText.Number(measure.Value))), .. score]);
            return;
        }

        page.Line($"The plan breaks {ValueText.Count(report.Violations.Length, "rule")}.", Page.Strong);
        page.Line();
        page.Facts(report.Violations.Select(violation => (violation.Rule, violation.Message)));
    }

    public static void WriteJson(CheckReport report, string kind, Terminal terminal)
    {
        var violations = ResultTable.Of("violations", "Violations", report.Violations)
            .Text("rule", "Rule", violation => violation.Rule)
            .Text("message", "Message", violation => violation.Message)
            .Build();
        ResultField[] fields =
        [
            new("format", ResultDocument.Format),
            new("kind", kind),
            new("valid", report.IsValid),
            new(violations.Name, violations),
            ResultField.Numbers("measures", report.Measures),
        ];
        ResultJson.Write(report is FillCheck order ? [.. fields, new("score", order.Score)] : fields, terminal.Out);
    }
}
