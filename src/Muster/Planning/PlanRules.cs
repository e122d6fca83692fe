using Muster.Solving;
using Muster.Solving.Linear;
using static System.FormattableString;
using static Muster.Solving.Amounts;

namespace Muster.Planning;

/// <summary>The rules of a workforce plan as variables and rows: Williams' manpower planning, with reinstatement.</summary>
internal sealed class PlanRules
{
    private readonly PlanProblem problem;
    private readonly bool whole;
    private readonly long ceiling;
    private readonly ProgrammeBuilder builder = new();
    private readonly Dictionary<string, int> gradeIndex;

    // For each move, those who made it and could still go back.
    private readonly LinearSum[] returnable;

    public PlanRules(PlanProblem problem, bool whole)
    {
        this.problem = problem;
        this.whole = whole;
        gradeIndex = problem.Grades.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        returnable = [.. problem.Moves.Select(_ => LinearSum.Zero)];

        // Whole variables need a ceiling. This one is far above anything that a sensible plan holds.
        var peak = problem.Demand.GroupBy(row => row.Period).Max(rows => rows.Sum(row => row.People));
        ceiling = Math.Max(10_000, 20 * (problem.Grades.Sum(grade => grade.Headcount) + (long)peak));
        var opening = problem.Grades.Select(grade => (LinearSum)grade.Headcount).ToArray();
        foreach (var (number, period) in problem.Periods().Index())
        {
            opening = AddPeriod(number, period, opening);
        }

        Programme = builder.Build(whole);
    }

    public LinearProgramme Programme { get; }

    public List<GradeVariables> Grades { get; } = [];

    public List<MoveVariables> Moves { get; } = [];

    private LinearSum[] AddPeriod(int number, int period, LinearSum[] opening)
    {
        Spot OfMove(GradeMove move) =>
            new($"{move.From}_{move.To}", period, new(gradeIndex[move.From], gradeIndex[move.To], number));
        var spots = problem.Grades.Select((grade, index) => new Spot(grade.Id, period, new(index, index, number))).ToArray();
        var closing = Array.ConvertAll(spots, spot => Variable("headcount", spot));
        var moved = problem.Moves.Select((move, index) => AddMove(index, OfMove(move), closing[gradeIndex[move.To]])).ToList();
        var staffed = spots.Select((spot, index) => AddGrade(spot, opening[index], closing[index], moved)).ToList();
        foreach (var (index, row) in problem.Demand.Index().Where(entry => entry.Item.Period == period))
        {
            MeetDemand(index, spots[gradeIndex[row.Grade]], staffed[gradeIndex[row.Grade]]);
        }

        builder.AtMost(
            Invariant($"max_surplus_{period}"),
            LinearSum.Total(staffed.Select(grade => grade.Surplus)),
            problem.Settings.MaxSurplus,
            InputCell.Setting("max_surplus"),
            most => $"at most {People(most)} may be surplus {spots[0].When}");
        Grades.AddRange(staffed);
        Moves.AddRange(moved);
        return closing;
    }

    private MoveVariables AddMove(int index, Spot spot, LinearSum target)
    {
        var move = problem.Moves[index];
        var route = $"from {move.From} to {move.To} {spot.When}";
        var people = Variable("move", spot);
        var losses = Leavers(move.Loss, people, "move_losses", spot);
        builder.AtMost(
            spot.Name("max_move"), people, move.Max, new("moves", index, "max"), most =>
                $"at most {People(most)} may move {route}");
        if (move.MaxShare is { } share)
        {
            var (p, q) = whole ? Rate.AsFraction(share, ceiling) : (share, 1m);
            string Words(decimal most) => $"moves {route} are at most {Text(100 * most)}% of {move.To}";
            var limit = new Limit(new("moves", index, "max_share"), share, Words) { IsBound = false };
            builder.Require(spot.Name("max_share"), (q * people) - (p * target), null, 0, limit);
        }

        var reinstated = move.Reinstate ? AddReinstatement(index, spot, people - losses) : LinearSum.Zero;
        return new MoveVariables(spot.Period, move, people, losses, reinstated);
    }

    private LinearSum AddReinstatement(int index, Spot spot, LinearSum arrivals)
    {
        var attrition = problem.Grades[spot.Place.Partner].Attrition;
        var survivors = returnable[index] - Leavers(attrition, returnable[index], "returnable_attrition", spot);
        var reinstated = survivors.Terms.IsEmpty ? LinearSum.Zero : Variable("reinstated", spot);
        if (!survivors.Terms.IsEmpty)
        {
            builder.Require(spot.Name("max_reinstated"), survivors - reinstated, 0, null);
        }

        returnable[index] = Variable("returnable", spot);
        builder.Require(spot.Name("carry"), survivors - reinstated + arrivals - returnable[index], 0, 0);
        return reinstated;
    }

    private GradeVariables AddGrade(Spot spot, LinearSum opening, LinearSum headcount, List<MoveVariables> moved)
    {
        var grade = problem.Grades[spot.Place.Owner];
        var (hires, dismissals) = (Variable("hires", spot), Variable("dismissals", spot));
        var present = LinearSum.Total([
            opening - Leavers(grade.Attrition, opening, "attrition", spot),
            hires - Leavers(grade.NewAttrition, hires, "hire_losses", spot),
            .. moved.Where(move => move.Move.To == grade.Id).Select(move => move.People - move.Losses - move.Reinstated),
            .. moved.Where(move => move.Move.From == grade.Id).Select(move => move.Reinstated - move.People)]);
        builder.Require(spot.Name("balance"), present - dismissals - headcount, 0, 0);
        LimitGrade("max_hires", spot, hires, grade.MaxHires, most => $"{grade.Id} can hire at most {People(most)}");

        var shortTime = LinearSum.Zero;
        if (grade.ShortTimeCost is not null || grade.MaxShortTime is not null)
        {
            shortTime = Variable("short_time", spot);
            builder.Require(spot.Name("staffed"), headcount - shortTime, 0, null);
            LimitGrade(
                "max_short_time",
                spot,
                shortTime,
                grade.MaxShortTime,
                most => $"{grade.Id} has at most {Text(most)} on short time");
        }

        return new GradeVariables(spot.Period, grade, headcount, hires, dismissals, Variable("surplus", spot), shortTime);
    }

    private void LimitGrade(string column, Spot spot, LinearSum people, int? most, Func<decimal, string> words) =>
        builder.AtMost(
            spot.Name(column),
            people,
            most,
            new("grades", spot.Place.Owner, column),
            amount => $"{words(amount)} {spot.When}");

    private void MeetDemand(int index, Spot spot, GradeVariables staff)
    {
        var people = problem.Demand[index].People;
        var output = staff.Headcount - staff.Surplus - ((1 - problem.Settings.ShortTimeOutput) * staff.ShortTime);
        string Words(decimal need) =>
            $"{staff.Grade.Id} ({Text(staff.Grade.Headcount)} at the start) needs {People(need)} {spot.When}";
        builder.Require(spot.Name("demand"), output, people, people, new Limit(new("demand", index, "people"), people, Words));
    }

    private LinearSum Variable(string what, Spot spot) => builder.Variable(spot.Name(what), ceiling, spot.Place);

    /// <summary>Rate × people; in whole people, rounded half up.</summary>
    private LinearSum Leavers(decimal rate, LinearSum people, string what, Spot spot)
    {
        if (!whole || rate is 0 or 1)
        {
            return rate * people;
        }

        if (people.Terms.IsEmpty)
        {
            return Math.Floor((rate * people.Constant) + 0.5m);
        }

        var (p, q) = Rate.AsFraction(rate, 2 * ceiling);
        var leavers = Variable(what, spot);
        builder.Require(spot.Name($"round_{what}"), (q * leavers) - (p * people), (q / 2) - q + 1, q / 2);
        return leavers;
    }

    /// <summary>A grade or a move, in a period.</summary>
    private sealed record Spot(string Who, int Period, Place Place)
    {
        public string When => Invariant($"in period {Period}");

        public string Name(string what) => Invariant($"{what}_{Who}_{Period}");
    }
}
