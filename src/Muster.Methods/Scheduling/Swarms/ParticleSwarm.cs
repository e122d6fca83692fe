namespace Muster.Methods.Scheduling.Swarms;

/// <summary>Particle swarm optimisation with an inertia weight, in which all particles follow the best of the swarm.</summary>
internal sealed record ParticleSwarm(double Inertia, double Learning)
{
    private const int Size = 30;

    /// <summary>The constriction values of Clerc and Kennedy (2002).</summary>
    public static ParticleSwarm Usual { get; } = new(0.7298, 1.49618);

    /// <summary>The values in section 3.2 of Wu and Liu.</summary>
    public static ParticleSwarm OfWuAndLiu { get; } = new(0.6, 0.1);

    public void Run(KeySpace space)
    {
        var particles = space.Draw(Size);
        var ownBests = particles.ToArray();
        var velocities = Array.ConvertAll(particles, particle => space.Keys(j => (space.Chance.Uniform() - particle[j]) / 2));
        for (var i = 0; !space.IsSpent; i = (i + 1) % Size)
        {
            var particle = particles[i];
            var velocity = velocities[i] = Velocity(space, velocities[i], particle, ownBests[i], space.Best);
            particles[i] = space.Evaluate(space.Keys(j => particle[j] + velocity[j]));
            ownBests[i] = particles[i].Cost < ownBests[i].Cost ? particles[i] : ownBests[i];
        }
    }

    public double[] Velocity(KeySpace space, double[] last, Point particle, Point ownBest, Point best) => space.Keys(j =>
        (Inertia * last[j])
        + (Learning * space.Chance.Uniform() * (ownBest[j] - particle[j]))
        + (Learning * space.Chance.Uniform() * (best[j] - particle[j])));
}
