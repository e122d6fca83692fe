using Muster.Formats.Tables;

namespace Muster.Formats;

/// <summary>One of the questions that Muster answers, and how its input is read.</summary>
internal abstract class ProblemKind
{
    /// <summary>The name of its command, and the <c>kind</c> of its results.</summary>
    public abstract string Name { get; }

    public abstract TableSchema Schema { get; }

    /// <exception cref="InputException">The tables do not state a valid problem.</exception>
    public abstract LoadedProblem Load(TableSet tables, ReadOptions options);

    /// <summary>Loads a file in a format of this kind's own, which has no tables; null for any other file.</summary>
    /// <exception cref="InputException">The file does not state a valid problem.</exception>
    public virtual LoadedProblem? LoadOwnFormat(string path, ReadOptions options) => null;
}
