using Muster.Solving;

namespace Muster.Formats.Tables;

/// <summary>Turns the library's places in a problem into places in the files that it was read from.</summary>
/// <param name="file">The file or folder.</param>
/// <param name="find">Gives a cell's place, or null when the files do not state that cell.</param>
internal sealed class SourceMap(string file, Func<InputCell, InputLocation?>? find = null)
{
    public InputLocation Locate(InputCell cell) => find?.Invoke(cell) ?? new InputLocation(file, cell.Table, null, cell.Column);

    public ImmutableArray<InputLocation> Locate(Conflict conflict) => [.. conflict.Cells.Select(Locate).Distinct()];

    public InputMessage Describe(ProblemError error) => new(Locate(error.Cell), error.Value, error.Message);
}
