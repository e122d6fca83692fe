using Muster.Scheduling.Building;

namespace Muster.Scheduling.Search;

/// <summary>
/// Makes jobs wait. The builder starts each job as early as it can, which is wrong for one that should keep its earlier
/// start, or leave room for a successor that a lead lets start before it.
/// </summary>
internal sealed class WaitMoves(Choices choices, Dice dice)
{
    private readonly SeatMatcher matcher = new(choices.Instance.Workers.Length);

    /// <summary>A new wait for a job of a built draft: none, its earlier start, another job's end, or a little longer.</summary>
    public int Draw(Draft built, int job) => dice.Below(4) switch
    {
        0 or 1 when choices.Instance.Jobs[job].Earlier is { Start: >= 0 } earlier =>
            built.Waits[job] == earlier.Start ? 0 : earlier.Start,
        2 when choices.Network.IsLoose => built.Ends[dice.Below(built.Order.Length)],
        3 when choices.Network.IsLoose => built.Starts[job] + 1 + dice.Below((int)choices.Network.MeanLength),
        _ => 0,
    };

    /// <summary>Gives a job its mode and people of the earlier plan, as far as they can still do it.</summary>
    public void RestoreTeam(Draft draft, int job, TeamMoves moves)
    {
        if (choices.Instance.Jobs[job].Earlier is not { } earlier || !choices.IsOpen[job])
        {
            return;
        }

        var way = choices.Ways[job].FirstOrDefault(own => own.Position == earlier.Mode) ?? draft.Ways[job];
        Applicant[] before = [.. way.Applicants.Where(applicant => earlier.People.Contains(applicant.Member.Person))];
        matcher.TryStaff(way.Mode, [.. before, .. way.Applicants.Except(before)]);
        matcher.AddOptional(way.Mode, before, 1);
        moves.Put(draft, job, way, matcher.Team(way.Mode));
    }
}
