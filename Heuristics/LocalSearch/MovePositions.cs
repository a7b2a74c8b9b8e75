using System.Numerics;
using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>Draws positions on every scale, so that short moves stay common in long plans.</summary>
internal static class MovePositions
{
    /// <summary>From 0 to count − 1, each power of two about as likely as the next.</summary>
    public static int Small(SeededRandom random, int count) =>
        random.Below(Math.Min(count, 2 << random.Below(BitOperations.Log2((uint)count) + 1)));

    /// <summary>Swaps two positions, or moves one to the other. With the two exchanged, it undoes itself.</summary>
    public static void Apply(int[] order, bool swaps, int from, int to)
    {
        if (swaps)
        {
            (order[from], order[to]) = (order[to], order[from]);
        }
        else
        {
            JobOrders.Move(order, from, to);
        }
    }

    /// <summary>Another position, usually near the given one. There must be at least two.</summary>
    public static int Near(SeededRandom random, int position, int count)
    {
        var goesDown = position == count - 1 || (position > 0 && random.Below(2) == 0);
        return goesDown ? position - 1 - Small(random, position) : position + 1 + Small(random, count - 1 - position);
    }
}
