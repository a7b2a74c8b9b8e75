using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>Sets of the numbers from 0, which begin alone and can only be joined.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parent = JobOrders.Identity(count);

    public int Count { get; private set; } = count;

    /// <summary>The member that stands for an item's set.</summary>
    public int Find(int item)
    {
        while (parent[item] != item)
        {
            item = parent[item] = parent[parent[item]];
        }

        return item;
    }

    /// <summary>Returns whether they were apart.</summary>
    public bool Join(int first, int second)
    {
        (first, second) = (Find(first), Find(second));
        parent[first] = second;
        Count -= first == second ? 0 : 1;
        return first != second;
    }
}
