namespace Muster.Solving;

/// <summary>A place in a problem, named as its tables name it, which a file reader turns into a sheet and row.</summary>
/// <param name="Table">The table, such as <c>tasks</c>.</param>
/// <param name="Index">The item's position in the problem's list for that table, from 0; 0 for <c>settings</c>.</param>
/// <param name="Column">The column, or the key of a setting; null for the whole row.</param>
public sealed record InputCell(string Table, int Index, string? Column = null)
{
    /// <summary>The place of the setting with this key.</summary>
    internal static InputCell Setting(string key) => new("settings", 0, key);
}
