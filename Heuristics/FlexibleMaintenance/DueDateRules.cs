using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>O(n log n) orders for total tardiness.</summary>
internal static class DueDateRules
{
    /// <summary>By due date, and on ties by total time.</summary>
    public static int[] EarliestDueDate(FlexibleShop shop) =>
        JobOrders.Sorted(
            shop.JobCount,
            (a, b) =>
                shop.Due[a] != shop.Due[b]
                    ? shop.Due[a].CompareTo(shop.Due[b])
                    : (shop.P1[a] + shop.P2[a]).CompareTo(shop.P1[b] + shop.P2[b])
        );

    public static IEnumerable<int[]> Candidates(FlexibleShop shop)
    {
        var byDueDate = EarliestDueDate(shop);
        yield return byDueDate;
        for (var quarters = 0; quarters <= 4; quarters++)
        {
            yield return ModifiedDueDate(shop, byDueDate, quarters / 4.0);
        }
    }

    // The next job is the shortest of those already due, or failing that the next one due.
    private static int[] ModifiedDueDate(FlexibleShop shop, int[] byDueDate, double weightOfMachine1)
    {
        var order = new int[shop.JobCount];
        var due = new PriorityQueue<int, double>();
        var (state, next) = (shop.Start, 0);
        for (var position = 0; position < order.Length; position++)
        {
            while (next < order.Length && (due.Count == 0 || shop.Due[byDueDate[next]] <= state.M2))
            {
                var job = byDueDate[next++];
                due.Enqueue(job, (weightOfMachine1 * shop.P1[job]) + ((1 - weightOfMachine1) * shop.P2[job]));
            }

            order[position] = due.Dequeue();
            state = shop.Append(state, order[position]);
        }

        return order;
    }
}
