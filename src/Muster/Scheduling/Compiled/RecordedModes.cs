using Muster.Scheduling.Checking;

namespace Muster.Scheduling.Compiled;

/// <summary>The one mode of a task that has begun: as long as the work that is left, and charged for all of its work.</summary>
internal sealed class RecordedModes(Instance instance, ResourceBook resources, CandidateCompiler candidates)
{
    /// <summary>The mode of a task whose team is known, and need not be one that the rules would allow today.</summary>
    public Mode Settled(PlacedTask task)
    {
        var crews = task
            .Team.OrderBy(member => member.Position)
            .GroupBy(member => member.Seat.Role, member => CandidateOf(task, member));
        var holds = resources.Holds(task.Uses, asMember: false).ToArray();
        if (instance.Source.Problem.Settings.MaxPeopleAtOnce is not null)
        {
            holds[^1] = task.Team.Length;
        }

        var mode = new Mode
        {
            Name = task.Mode?.Name,
            Duration = task.Record!.Rest,
            Crews = [.. crews.Select(crew => new Crew(crew.Key, crew.Count(), crew.Count(), [.. crew]))],
            Required = [.. task.Team.Select(member => member.Position)],
            Cost =
                resources.Price(task.Uses) +
                instance.Scales.Charge((task.Task.Cost ?? 0) + (task.Mode?.Cost ?? 0), 0, instance.Scales.Money),
            Holds = [.. holds.Zip(instance.Renewables, (held, capacity) => task.Record.Rest == 0 ? 0 : Math.Min(held, capacity))],
            Consumes = resources.Consumes(task.Uses, asMember: false),
        };
        return ChargedFor(task.Length!.Value, mode);
    }

    /// <summary>The mode of a started task that lacks people, whom the solver finds among the usual candidates.</summary>
    public static Mode Open(PlacedTask task, Job job)
    {
        var mode = job.Modes.First(mode => mode.Name == task.Mode?.Name);
        var required = mode.Required.Union(task.Team.Select(member => member.Position));
        var rest = mode with
        {
            Rule = LengthRule.Fixed,
            Duration = task.Record!.Rest,
            Elapsed = 0,
            Required = [.. required],
            Limits = [],
        };
        return ChargedFor(task.Length!.Value, rest);
    }

    private static Mode ChargedFor(int length, Mode mode)
    {
        Charge Whole(Charge charge) => new(charge.For(length), 0);
        Candidate Paid(Candidate member) => member with
        {
            Busy = Whole(member.Busy),
            Income = Whole(member.Income),
            Cost = Whole(member.Cost),
            Consumes = [.. member.Consumes.Select(Whole)],
        };
        return mode with
        {
            Cost = Whole(mode.Cost),
            Consumes = [.. mode.Consumes.Select(Whole)],
            Crews = [.. mode.Crews.Select(crew => crew with { Candidates = [.. crew.Candidates.Select(Paid)] })],
        };
    }

    /// <summary>The mode holds and consumes for its whole team, so a member brings only their load and pay.</summary>
    private Candidate CandidateOf(PlacedTask task, Member member)
    {
        var candidate = candidates.Member(task.Task.Id, task.Mode?.Name, member.Position, member.Load, 1, member.Estimate);
        var load = Math.Min(candidate.Load, instance.Workers[member.Position].Capacity);
        return candidate with { Load = load, Cost = candidate.Income, Holds = [], Consumes = [] };
    }
}
