namespace Muster.Filling;

/// <summary>A heap of numbered items, least worth first. Unlike the framework's queue, it can change an item's worth.</summary>
internal sealed class WorthHeap(int items)
{
    private readonly (Worth Worth, int Item)[] entries = new (Worth, int)[items + 1];

    // Slots count from 1, so that 0 means an item is not in the heap.
    private readonly int[] slotOf = new int[items];

    public int Count { get; private set; }

    public Worth Least => entries[1].Worth;

    public void Set(int item, Worth worth) => Settle(slotOf[item] == 0 ? ++Count : slotOf[item], (worth, item));

    public int Pop()
    {
        var item = entries[1].Item;
        var last = entries[Count--];
        Settle(1, last);
        slotOf[item] = 0;
        return item;
    }

    private void Settle(int slot, (Worth Worth, int Item) entry)
    {
        while (slot > 1 && entries[slot / 2].Worth.Beats(entry.Worth))
        {
            Put(slot, entries[slot / 2]);
            slot /= 2;
        }

        for (var child = 2 * slot; child <= Count; child = 2 * slot)
        {
            child += child < Count && entries[child].Worth.Beats(entries[child + 1].Worth) ? 1 : 0;
            if (!entry.Worth.Beats(entries[child].Worth))
            {
                break;
            }

            Put(slot, entries[child]);
            slot = child;
        }

        Put(slot, entry);
    }

    private void Put(int slot, (Worth Worth, int Item) entry)
    {
        entries[slot] = entry;
        slotOf[entry.Item] = slot;
    }
}
