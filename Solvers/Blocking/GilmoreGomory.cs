namespace FlowShopMip.Solvers;

/// <summary>
/// Gilmore and Gomory (1964): the best order for two machines with no room between them. From one job's entry on the
/// second machine to the next one's, the longer of its second time and the next one's first must pass. That is a tour
/// through the jobs and an empty one, and for such distances the shortest takes O(n log n).
/// </summary>
internal static class GilmoreGomory
{
    public static (int[] Order, long Makespan) Solve(long[] firstTimes, long[] secondTimes)
    {
        var empty = firstTimes.Length;
        long[] first = [.. firstTimes, 0],
            second = [.. secondTimes, 0];

        // Matching both times in ascending order is the cheapest choice of successors, but it may form several cycles.
        var (jobs, successors) = (JobOrders.Ascending(second), JobOrders.Ascending(first));
        var (leaving, coming) = (
            Array.ConvertAll(jobs, job => second[job]),
            Array.ConvertAll(successors, job => first[job])
        );
        var cycles = new DisjointSets(empty + 1);
        for (var rank = 0; rank <= empty; rank++)
        {
            cycles.Join(jobs[rank], successors[rank]);
        }

        // Exchanging the successors of neighbours in that order joins their cycles, and the cheapest that join all do.
        var costs = Vectors.Of(
            empty,
            rank => Math.Max(0, Math.Min(leaving[rank + 1], coming[rank + 1]) - Math.Max(leaving[rank], coming[rank]))
        );
        var exchanges = JobOrders.Ascending(costs).Where(rank => cycles.Join(jobs[rank], jobs[rank + 1])).ToArray();

        // Only in this order do the exchanges cost together what they cost alone.
        foreach (var rank in exchanges.OrderBy(rank => coming[rank] >= leaving[rank] ? -1 - rank : rank))
        {
            (successors[rank], successors[rank + 1]) = (successors[rank + 1], successors[rank]);
        }

        var (ranks, order) = (JobOrders.Ranks(jobs), new int[empty]);
        for (int position = 0, job = empty; position < empty; position++)
        {
            order[position] = job = successors[ranks[job]];
        }

        return (order, leaving.Zip(coming, Math.Max).Sum() + exchanges.Sum(rank => costs[rank]));
    }
}
