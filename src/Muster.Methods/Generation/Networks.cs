namespace Muster.Methods.Generation;

/// <summary>Random project networks, and the ids of their rows.</summary>
internal static class Networks
{
    public static string Id(string prefix, int index) => FormattableString.Invariant($"{prefix}{index + 1}");

    /// <summary>Shares the tasks evenly among the projects.</summary>
    public static int[] Sizes(int tasks, int projects)
    {
        var count = Math.Min(tasks, projects);
        return [.. Enumerable.Range(0, count).Select(project => (tasks + count - 1 - project) / count)];
    }

    /// <summary>
    /// For each task, up to three earlier ones that it waits for. About <paramref name="width"/> tasks can run side by side.
    /// </summary>
    public static int[][] Predecessors(int tasks, int width, Chance chance)
    {
        var predecessors = new int[tasks][];
        var (layer, earlier) = (0, 0);
        while (layer < tasks)
        {
            var next = Math.Min(tasks, layer + chance.Between((width + 1) / 2, width + (width / 2)));
            for (var task = layer; task < next; task++)
            {
                var links = layer == 0 ? 0 : 1 + chance.Skewed(0, 2);
                predecessors[task] =
                    [.. Enumerable.Range(0, links).Select(_ => chance.Between(earlier, layer - 1)).Distinct().Order()];
            }

            (earlier, layer) = (layer, next);
        }

        return predecessors;
    }
}
