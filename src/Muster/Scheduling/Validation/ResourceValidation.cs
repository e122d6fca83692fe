using Muster.Scheduling.Model;
using Muster.Solving;

namespace Muster.Scheduling.Validation;

/// <summary>Finds the faults in resources and their uses.</summary>
internal sealed class ResourceValidation(ScheduleProblem problem, ProblemIndex index, ErrorList errors)
{
    private const decimal LargestHolding = 1_000_000_000;

    public void Run()
    {
        errors.Ids("resources", problem.Resources.Select(resource => resource.Id));
        foreach (var (position, resource) in problem.Resources.Index())
        {
            InputCell At(string column) => new("resources", position, column);
            var renewable = resource.Kind == ResourceKind.Renewable;
            errors.Amount(At("capacity"), resource.Capacity, renewable ? LargestHolding : ErrorList.LargestAmount);
            errors.Amount(At("price"), resource.Price);
            if (renewable && resource.Price > 0)
            {
                errors.Add(At("price"), resource.Price, "Only a consumable has a price. Set kind to consumable.");
            }
        }

        foreach (var (position, use) in problem.Uses.Index())
        {
            InputCell At(string column) => new("uses", position, column);
            CheckReferences(use, At);
            CheckAmounts(use, At);
        }
    }

    private void CheckReferences(ResourceUse use, Func<string, InputCell> at)
    {
        errors.Known(at("task"), use.Task, index.Tasks, "task");
        errors.Known(at("person"), use.Person, index.People, "person");
        errors.Known(at("resource"), use.Resource, index.Resources, "resource");
        var modes = use.Task is null ? problem.Modes : index.Modes[use.Task];
        if (use.Mode is not null && !modes.Any(mode => mode.Name == use.Mode))
        {
            errors.Unknown(at("mode"), use.Mode, modes.Select(mode => mode.Name), "mode");
        }
    }

    private void CheckAmounts(ResourceUse use, Func<string, InputCell> at)
    {
        var renewable = index.Resources.TryGetValue(use.Resource, out var resource) &&
            problem.Resources[resource].Kind == ResourceKind.Renewable;
        errors.Amount(at("amount"), use.Amount, renewable ? LargestHolding : ErrorList.LargestAmount);
        errors.Amount(at("rate"), use.Rate);
        errors.Amount(at("limit"), use.Limit);
        errors.AddIf(use is { Amount: null, Rate: null, Limit: null }, at("amount"), null, "Give an amount, a rate or a limit.");
        var limitsOnePerson = use is { Person: not null, Limit: not null };
        errors.AddIf(limitsOnePerson, at("limit"), use.Limit, "A limit holds for the whole task. Leave person blank.");
        const string HeldNotUsed = "A renewable resource is held, not used up. Give an amount, or make it a consumable.";
        errors.AddIf(renewable && use.Rate is not null, at("rate"), use.Rate, HeldNotUsed);
        errors.AddIf(renewable && use.Limit is not null, at("limit"), use.Limit, HeldNotUsed);
    }
}
