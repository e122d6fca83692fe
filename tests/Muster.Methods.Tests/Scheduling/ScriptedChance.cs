using Muster.Methods.Scheduling.Swarms;

namespace Muster.Methods.Tests.Scheduling;

/// <summary>Gives the draws that a test names, in order.</summary>
internal sealed class ScriptedChance(double[] uniforms, params double[] normals) : Chance(0)
{
    private readonly Queue<double> uniformsLeft = new(uniforms);
    private readonly Queue<double> normalsLeft = new(normals);

    public override double Uniform() => uniformsLeft.Dequeue();

    public override double Normal() => normalsLeft.Dequeue();

    /// <summary>A box in which a point costs the sum of its keys.</summary>
    public KeySpace Space(int dimensions = 1) => new(dimensions, this, keys => keys.Sum(), () => false, () => 0);
}
