namespace Muster.Methods.Filling;

/// <summary>The classic operators on permutations of 0 to n - 1. None changes its arguments.</summary>
internal static class Permutations
{
    public static int[] Moved(int[] items, PermutationMove move, int from, int to)
    {
        var moved = (int[])items.Clone();
        var (low, span) = (Math.Min(from, to), Math.Abs(from - to));
        switch (move)
        {
            case PermutationMove.Swap:
                (moved[from], moved[to]) = (items[to], items[from]);
                break;
            case PermutationMove.Inversion:
                Array.Reverse(moved, low, span + 1);
                break;
            default:
                Array.Copy(items, from < to ? low + 1 : low, moved, from < to ? low : low + 1, span);
                moved[to] = items[from];
                break;
        }

        return moved;
    }

    /// <summary>
    /// The donor's items from <paramref name="first"/> to <paramref name="last"/>; the parent's elsewhere, mapped where
    /// they would repeat.
    /// </summary>
    public static int[] PartiallyMatched(int[] parent, int[] donor, int first, int last)
    {
        var child = (int[])parent.Clone();
        var placeOf = PlacesOf(parent);
        for (var place = first; place <= last; place++)
        {
            var other = placeOf[donor[place]];
            (child[place], child[other]) = (child[other], child[place]);
            (placeOf[child[place]], placeOf[child[other]]) = (place, other);
        }

        return child;
    }

    /// <summary>The parent's items on the cycle of places through the first; the donor's elsewhere.</summary>
    public static int[] Cycle(int[] parent, int[] donor)
    {
        var child = (int[])donor.Clone();
        var placeOf = PlacesOf(parent);
        var place = 0;
        do
        {
            child[place] = parent[place];
            place = placeOf[donor[place]];
        }
        while (place != 0);
        return child;
    }

    /// <summary>The items in rising order of their keys.</summary>
    public static int[] ByKeys(double[] keys)
    {
        var items = Enumerable.Range(0, keys.Length).ToArray();
        Array.Sort((double[])keys.Clone(), items);
        return items;
    }

    private static int[] PlacesOf(int[] items)
    {
        var places = new int[items.Length];
        for (var place = 0; place < items.Length; place++)
        {
            places[items[place]] = place;
        }

        return places;
    }
}
