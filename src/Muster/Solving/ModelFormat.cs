namespace Muster.Solving;

/// <summary>A text format in which other solvers read a linear or integer programme.</summary>
public enum ModelFormat
{
    /// <summary>The LP format of CPLEX, which people can read too.</summary>
    Lp,

    /// <summary>Free MPS.</summary>
    Mps,
}
