using Muster.Filling;

namespace Muster.Methods.Filling;

/// <summary>
/// Particle swarm optimisation on random keys: a particle has a number for each slot, and sorts the slots by them.
/// </summary>
internal static class ParticleSwarm
{
    private const int SwarmSize = 100;
    private const double Inertia = 0.9;
    private const double Cognitive = 0.5;
    private const double Social = 0.05;

    public static void Run(SlotSpace space)
    {
        var swarm = new List<Particle>();
        Mark? leader = null;
        for (var turn = 0; !space.IsSpent; turn = (turn + 1) % SwarmSize)
        {
            if (turn == swarm.Count)
            {
                swarm.Add(new Particle([.. Enumerable.Range(0, space.Size).Select(_ => space.Random.NextDouble())]));
            }
            else
            {
                swarm[turn].Fly(leader!.Keys, space.Random);
            }

            var best = swarm[turn].Land(space);
            leader = leader is null || best.Fitness.Beats(leader.Fitness) ? best : leader;
        }
    }

    /// <summary>v = w v + c1 r1 (own best - x) + c2 r2 (swarm's best - x).</summary>
    public static double Velocity(double velocity, double key, double ownBest, double swarmBest, double r1, double r2) =>
        (Inertia * velocity) + (Cognitive * r1 * (ownBest - key)) + (Social * r2 * (swarmBest - key));

    private sealed record Mark(double[] Keys, Worth Fitness);

    private sealed class Particle(double[] keys)
    {
        private readonly double[] velocities = new double[keys.Length];
        private Mark? best;

        public void Fly(double[] leader, Random random)
        {
            for (var slot = 0; slot < keys.Length; slot++)
            {
                velocities[slot] = Velocity(
                    velocities[slot],
                    keys[slot],
                    best!.Keys[slot],
                    leader[slot],
                    random.NextDouble(),
                    random.NextDouble());
                keys[slot] += velocities[slot];
            }
        }

        /// <summary>Evaluates where the particle is, and returns its own best.</summary>
        public Mark Land(SlotSpace space)
        {
            var fitness = space.Evaluate(Permutations.ByKeys(keys)).Fitness;
            best = best is null || fitness.Beats(best.Fitness) ? new Mark((double[])keys.Clone(), fitness) : best;
            return best;
        }
    }
}
