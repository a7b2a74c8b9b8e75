using System.Numerics;

namespace FlowShopMip.Problems;

/// <summary>Sorted lists of job indices. Ties always go to the lower index.</summary>
internal static class JobOrders
{
    public static int[] Identity(int count)
    {
        var order = new int[count];
        for (var job = 0; job < count; job++)
        {
            order[job] = job;
        }

        return order;
    }

    public static int[] Sorted(int count, Comparison<int> compare)
    {
        var order = Identity(count);
        Array.Sort(order, (a, b) => compare(a, b) is var sign and not 0 ? sign : a - b);
        return order;
    }

    public static int[] Ascending(long[] key) => Sorted(key.Length, (a, b) => key[a].CompareTo(key[b]));

    public static int[] Ascending(double[] key) => Sorted(key.Length, (a, b) => key[a].CompareTo(key[b]));

    /// <summary>By descending numerator / denominator, compared exactly. 0 / 0 counts as 1.</summary>
    public static int[] DescendingRatio(long[] numerator, long[] denominator) =>
        Sorted(
            numerator.Length,
            (a, b) =>
            {
                var (topA, bottomA) = (numerator[a] | denominator[a]) == 0 ? (1, 1) : (numerator[a], denominator[a]);
                var (topB, bottomB) = (numerator[b] | denominator[b]) == 0 ? (1, 1) : (numerator[b], denominator[b]);
                return Math.BigMul(topB, bottomA).CompareTo(Math.BigMul(topA, bottomB));
            }
        );

    public static int[] Descending(long[] key) => Sorted(key.Length, (a, b) => key[b].CompareTo(key[a]));

    /// <summary>Moves the item at one position to another, shifting those between.</summary>
    public static void Move(Span<int> order, int from, int to)
    {
        var item = order[from];
        if (from < to)
        {
            order[(from + 1)..(to + 1)].CopyTo(order[from..]);
        }
        else
        {
            order[to..from].CopyTo(order[(to + 1)..]);
        }

        order[to] = item;
    }

    /// <summary>The given jobs, then the others as they stand in the order.</summary>
    public static int[] WithFirst(int[] order, params int[] first) =>
        [.. first, .. Array.FindAll(order, job => Array.IndexOf(first, job) < 0)];

    public static int[] WithLast(int[] order, int last) => [.. Array.FindAll(order, job => job != last), last];

    /// <summary>
    /// Johnson's order: jobs with first ≤ second by ascending first, then the rest by descending second. Refined ties
    /// put a job before any that is not shorter on the first machine and not longer on the second.
    /// </summary>
    public static int[] Johnson<T>(T[] first, T[] second, bool refineTies = true)
        where T : INumber<T> =>
        Sorted(
            first.Length,
            (a, b) =>
            {
                var early = first[a] <= second[a];
                if (early != first[b] <= second[b])
                {
                    return early ? -1 : 1;
                }

                int byFirst = first[a].CompareTo(first[b]),
                    bySecond = second[b].CompareTo(second[a]);
                var (main, tie) = early ? (byFirst, bySecond) : (bySecond, byFirst);
                return main == 0 && refineTies ? tie : main;
            }
        );

    /// <summary>The position of each job in an order.</summary>
    public static int[] Ranks(ReadOnlySpan<int> order)
    {
        var ranks = new int[order.Length];
        for (var position = 0; position < order.Length; position++)
        {
            ranks[order[position]] = position;
        }

        return ranks;
    }
}
