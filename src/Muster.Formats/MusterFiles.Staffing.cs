using Muster.Allocation;
using Muster.Filling;
using Muster.Formats.Allocation;
using Muster.Formats.Filling;
using Muster.Formats.Planning;
using Muster.Planning;

namespace Muster.Formats;

public static partial class MusterFiles
{
    /// <summary>Reads an allocation problem from a workbook, a folder of CSV files or a JSON file.</summary>
    /// <inheritdoc cref="ReadSchedule"/>
    public static AllocationProblem ReadAllocation(string path, Action<string>? warn = null) =>
        Read<AllocationProblem>(AllocationKind.Instance, path, warn);

    /// <summary>Reads a workforce planning problem from a workbook, a folder of CSV files or a JSON file.</summary>
    /// <inheritdoc cref="ReadSchedule"/>
    public static PlanProblem ReadPlan(string path, Action<string>? warn = null) =>
        Read<PlanProblem>(PlanKind.Instance, path, warn);

    /// <summary>Reads offers from a workbook, a CSV file, a folder or a JSON file.</summary>
    /// <inheritdoc cref="ReadSchedule"/>
    public static FillProblem ReadFill(string path, Action<string>? warn = null) =>
        Read<FillProblem>(FillKind.Instance, path, warn);

    /// <summary>Writes an allocation in the format that the extension names.</summary>
    /// <exception cref="MusterFileException">The file cannot be written, or its format cannot hold this result.</exception>
    public static void Write(string path, AllocationProblem problem, AllocationResult result)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(result);
        Write(path, AllocationDocument.Of(problem, result));
    }

    /// <summary>Writes a workforce plan in the format that the extension names.</summary>
    /// <exception cref="MusterFileException">The file cannot be written, or its format cannot hold this result.</exception>
    public static void Write(string path, PlanProblem problem, PlanResult result)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(result);
        Write(path, PlanDocument.Of(problem, result));
    }

    /// <summary>Writes an order of positions in the format that the extension names.</summary>
    /// <exception cref="MusterFileException">The file cannot be written, or its format cannot hold this result.</exception>
    public static void Write(string path, FillProblem problem, FillResult result)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(result);
        Write(path, FillDocument.Of(problem, result));
    }
}
