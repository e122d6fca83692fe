using Muster.Formats.Results;
using Muster.Planning;

namespace Muster.Formats.Planning;

/// <summary>A workforce plan as sentences, figures and tables.</summary>
internal static class PlanDocument
{
    public static ResultDocument Of(PlanProblem problem, PlanResult result)
    {
        var document = new ResultDocument(PlanKind.Instance.Name, problem, result)
        {
            Currency = problem.Settings.Currency,
            Fields = [new("fractional", result.Fractional)],
        };
        if (!result.HasPlan)
        {
            return document;
        }

        var (cost, dismissals) = (result.Measures[PlanMeasures.Cost], result.Measures[PlanMeasures.Dismissals]);
        var losses = result.Measures[PlanMeasures.MoveLosses];
        ImmutableArray<ResultFigure> measures =
        [
            new(PlanMeasures.Cost, "Cost", cost, ValueKind.Money),
            new(PlanMeasures.Dismissals, "Dismissals", dismissals),
            new(PlanMeasures.MoveLosses, "Move losses", losses),
        ];
        var periods = result.Periods.GroupBy(row => row.Period).ToList();
        return document with
        {
            Answer =
                $"Over {ValueText.Count(periods.Count, "period")} the plan costs {ValueText.Money(cost, document.Currency)}, " +
                $"with {ValueText.Count(dismissals, "dismissal")} " +
                $"and {ValueText.Count(losses, "person", "people")} lost through moves.",
            Figures = [.. measures, new("hires", "Hires", result.Periods.Sum(row => row.Hires))],
            Measures = measures,
            Tables = [
                Periods(result),
                .. periods.Select(Flows),
                Moves(result),
                Costs(result, Outlets.Json),
                Costs(result, Outlets.Readers)],
        };
    }

    private static ResultTable Periods(PlanResult result) =>
        ResultTable.Of("periods", "Periods", result.Periods, Outlets.Files)
            .Period(row => row.Period)
            .Text("grade", "Grade", row => row.Grade)
            .Number("opening", "Opening", row => row.Flow.Opening)
            .Number("attrition", "Attrition", row => row.Flow.Attrition)
            .Number("hires", "Hires", row => row.Hires)
            .Number("hire_losses", "Hire losses", row => row.Flow.HireLosses)
            .Number("moved_in", "Moved in", row => row.Flow.MovedIn)
            .Number("moved_out", "Moved out", row => row.Flow.MovedOut)
            .Number("move_losses", "Move losses", row => row.Flow.MoveLosses)
            .Number("dismissals", "Dismissals", row => row.Dismissals)
            .Number("headcount", "Headcount", row => row.Headcount)
            .Number("surplus", "Surplus", row => row.Surplus)
            .Number("short_time", "Short time", row => row.ShortTime)
            .Number("demand", "Demand", row => row.Flow.Demand)
            .Build();

    /// <summary>For a screen: losses are negative, so that each row adds up to its headcount.</summary>
    private static ResultTable Flows(IGrouping<int, GradePeriod> period) =>
        ResultTable.Of("flows", FormattableString.Invariant($"Period {period.Key}"), [.. period], Outlets.Console)
            .Text("grade", "Grade", row => row.Grade)
            .Number("opening", "Opening", row => row.Flow.Opening)
            .Number("attrition", "Attrition", row => 0 - row.Flow.Attrition - row.Flow.HireLosses)
            .Number("hires", "Hires", row => row.Hires)
            .Number("moved_in", "In", row => row.Flow.MovedIn)
            .Number("moved_out", "Out", row => 0 - row.Flow.MovedOut)
            .Number("move_losses", "Move losses", row => 0 - row.Flow.MoveLosses)
            .Number("dismissals", "Dismissals", row => 0 - row.Dismissals)
            .Number("headcount", "Headcount", row => row.Headcount)
            .Number("surplus", "Surplus", row => row.Surplus == 0 ? null : row.Surplus)
            .Number("short_time", "Short time", row => row.ShortTime == 0 ? null : row.ShortTime)
            .Number("demand", "Demand", row => row.Flow.Demand)
            .Build();

    private static ResultTable Moves(PlanResult result) =>
        ResultTable.Of("moves", "Moves", result.Moves)
            .Period(move => move.Period)
            .Text("from", "From", move => move.From)
            .Text("to", "To", move => move.To)
            .Number("people", "People", move => move.People)
            .Number("losses", "Lost", move => move.Losses)
            .Number("reinstated", "Reinstated (going back)", move => move.Reinstated)
            .Build();

    /// <summary>People also get a row of totals.</summary>
    private static ResultTable Costs(PlanResult result, Outlets outlets)
    {
        var rows = result.Costs.Select(cost => (Period: (int?)cost.Period, Costs: ImmutableArray.Create(cost))).ToList();
        return ResultTable.Of("costs", "Costs", outlets == Outlets.Json ? rows : [.. rows, (null, result.Costs)], outlets)
            .Period(row => row.Period)
            .Money("salaries", "Salaries", row => row.Costs.Sum(cost => cost.Salaries))
            .Money("hires", "Hires", row => row.Costs.Sum(cost => cost.Hires))
            .Money("moves", "Moves", row => row.Costs.Sum(cost => cost.Moves))
            .Money("dismissals", "Dismissals", row => row.Costs.Sum(cost => cost.Dismissals))
            .Money("surplus", "Surplus", row => row.Costs.Sum(cost => cost.Surplus))
            .Money("short_time", "Short time", row => row.Costs.Sum(cost => cost.ShortTime))
            .Money("total", "Total", row => row.Costs.Sum(cost => cost.Total))
            .Build();
    }

    /// <summary>A number for programs, but text for people, since a year takes no thousands mark.</summary>
    private static ResultTableBuilder<T> Period<T>(this ResultTableBuilder<T> table, Func<T, int?> period) => table
        .Number("period", "Period", row => period(row), Outlets.Data)
        .Text("period", "Period", row => period(row) is { } number ? ValueText.Exact(number) : "Total", Outlets.Readers);
}
