using Google.OrTools.Sat;

namespace Muster.Solving.Linear;

/// <summary>
/// Improves a plan by solving one corner of it again and again: a few related grades or units, over a few periods.
/// </summary>
internal sealed class NeighbourhoodSearch(WholeProgramme programme, Relaxation relaxation, long[]? start, Action<long[]> improved)
{
    private const string Quick =
        "num_workers:1 linearization_level:2 cp_model_probing_level:0 symmetry_level:0 max_presolve_iterations:1 " +
        "add_lp_constraints_lazily:false search_branching:PSEUDO_COST_SEARCH";

    private const int CoreVariables = 2000;

    private readonly Lock gate = new();
    private long[]? best = start;

    public long[]? Best => Volatile.Read(ref best);

    /// <summary>Takes a plan that is no worse, since moving among equal ones opens other corners.</summary>
    public void Offer(long[] values)
    {
        lock (gate)
        {
            var change = best is null ? -1 : programme.Cost(values).CompareTo(programme.Cost(best));
            best = change <= 0 ? values : best;
            if (change < 0)
            {
                improved(values);
            }
        }
    }

    /// <summary>Solves once more for the variables that the relaxation finds cheapest to change, wherever they are.</summary>
    public void Polish(Allowance allowance)
    {
        var costs = relaxation.ReducedCosts;
        int[] free = [.. programme.Open.OrderBy(variable => Math.Abs(costs[variable])).Take(CoreVariables).Order()];
        var values = Best!;
        var response = CpSat.Solve(programme.Model(free, values), $"{Quick} max_deterministic_time:0.3", allowance);
        Offer(WholeProgramme.Changed(values, free, response.Solution));
    }

    public void Run(int worker, Allowance allowance)
    {
        if ((worker == 0 || Best is null) && Rounding.Near(programme, relaxation, allowance.Part(0.5)) is { } rounded)
        {
            Offer(rounded);
        }

        var random = new Random(unchecked(allowance.Options.Seed + worker));
        var corners = new Corners(programme.Variables, programme.Open);
        var (size, spent) = (6.0, 0.0);
        while (!allowance.IsSpent && !(spent >= allowance.Evaluations) && Best is { } values)
        {
            var free = corners.Pick(size, random);
            var response = CpSat.Solve(programme.Model(free, values), $"{Quick} max_deterministic_time:0.01", allowance);
            spent += Math.Max(0.001, response.DeterministicTime) * CpSat.EvaluationsPerSecond;

            // The size settles where most corners are solved to the end.
            size = Math.Clamp(size * (response.Status == CpSolverStatus.Optimal ? 1.03 : 0.85), 2, 1000);
            Offer(WholeProgramme.Changed(values, free, response.Solution));
        }
    }

    private sealed class Corners(ImmutableArray<LinearVariable> variables, int[] open)
    {
        private readonly ILookup<int, int> owned = open.ToLookup(variable => variables[variable].Place.Owner);
        private readonly int periods = variables.Select(variable => variable.Place.Period).DefaultIfEmpty().Max() + 1;

        /// <summary>The variables of about so many owners times periods.</summary>
        public int[] Pick(double size, Random random)
        {
            var length = Math.Min(periods, random.Next(2, Math.Max(3, (int)(size / 2) + 1)));
            var first = Math.Clamp(random.Next(1 - length, periods), 0, periods - length);
            var all = owned.Select(group => group.Key).ToArray();
            var chosen = new HashSet<int>();
            while (chosen.Count < Math.Min(all.Length, Math.Max(2, (int)Math.Round(size / length))))
            {
                var near = Owned(chosen).Select(variable => variables[variable].Place.Partner).Except(chosen).ToArray();
                chosen.Add(near.Length > 0 && random.Next(8) > 0 ? near[random.Next(near.Length)] : all[random.Next(all.Length)]);
            }

            bool IsInside(Place place) =>
                chosen.Contains(place.Partner) && place.Period >= first && place.Period < first + length;
            return [.. Owned(chosen).Where(variable => IsInside(variables[variable].Place)).Order()];
        }

        private IEnumerable<int> Owned(HashSet<int> owners) => owners.SelectMany(owner => owned[owner]);
    }
}
