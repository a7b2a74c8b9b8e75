namespace FlowShopMip.Solvers;

/// <summary>One thread's walk through a search tree. Bounds and cutoffs are cost ranks.</summary>
internal interface ISearchTree
{
    void Push(int move);

    void Pop();

    /// <summary>
    /// Offers the current node to the run if it is a whole schedule. Otherwise adds each child that may lead below the
    /// cutoff and is not dominated. It may return early once the run's token fires.
    /// </summary>
    void Expand(long cutoff, BranchList branches);
}

/// <summary>A child. Lower bounds are tried first, and among equals the lower preference.</summary>
internal readonly record struct Branch(long Bound, long Preference, int Move) : IComparable<Branch>
{
    public int CompareTo(Branch other) =>
        Bound != other.Bound ? Bound.CompareTo(other.Bound)
        : Preference != other.Preference ? Preference.CompareTo(other.Preference)
        : Move - other.Move;
}

/// <summary>The untried children of every node on the current path, as one stack.</summary>
internal sealed class BranchList
{
    private Branch[] items = new Branch[256];

    public int Count { get; set; }

    public ref readonly Branch this[int index] => ref items[index];

    public void Add(int move, long bound, long preference = 0)
    {
        if (Count == items.Length)
        {
            Array.Resize(ref items, 2 * Count);
        }

        items[Count++] = new(bound, preference, move);
    }

    public void SortFrom(int start)
    {
        if (Count - start > 32)
        {
            items.AsSpan(start, Count - start).Sort();
            return;
        }

        for (var next = start + 1; next < Count; next++)
        {
            var (item, slot) = (items[next], next);
            for (; slot > start && item.CompareTo(items[slot - 1]) < 0; slot--)
            {
                items[slot] = items[slot - 1];
            }

            items[slot] = item;
        }
    }
}
