namespace FlowShopMip.Solvers;

/// <summary>
/// The makespan is the longest path that turns from machine 1 to machine 2 at some position k, and that path is
/// Fixed[k] + Σ (p1 − p2) over the jobs before k + the p1 of the job at k.
/// </summary>
internal sealed class PositionBound
{
    private readonly JobCountShop shop;
    private readonly int[] johnsonOrder;
    private readonly long[] leastP1From;
    private readonly long[] demands;

    public PositionBound(JobCountShop shop)
    {
        (this.shop, leastP1From) = (shop, new long[shop.JobCount + 1]);
        demands = new long[shop.JobCount];
        Excess = Vectors.Difference(shop.P1, shop.P2);
        ByExcess = JobOrders.Sorted(
            shop.JobCount,
            (a, b) => (Excess[a], shop.P1[a]).CompareTo((Excess[b], shop.P1[b]))
        );
        johnsonOrder = JobOrders.Johnson(shop.P1, shop.P2);
        var fixedPart = shop.P2.Sum() + shop.Hole2.Sum();
        Fixed = Vectors.Of(shop.JobCount, k => fixedPart += shop.Hole1[k] - shop.Hole2[k]);
    }

    /// <summary>All the p2, machine 1's stops up to the position, and machine 2's stops after it.</summary>
    public long[] Fixed { get; }

    /// <summary>p1 − p2.</summary>
    public long[] Excess { get; }

    public int[] ByExcess { get; }

    private int[] ByP1 => field ??= JobOrders.Ascending(shop.P1);

    private int[] ByP2 => field ??= JobOrders.Ascending(shop.P2);

    /// <summary>The order that puts the shortest jobs where the stops make the paths longest.</summary>
    public int[] MatchedOrder() => Array.ConvertAll(JobOrders.Ranks(JobOrders.Descending(Fixed)), rank => ByP1[rank]);

    public long AtRoot()
    {
        var all = JobSet.Full(shop.JobCount);
        return Math.Max(Of(all, ByExcess, first: 0, excessBefore: 0), Matched(all, ByExcess, first: 0));
    }

    /// <summary>
    /// The same kind of bound, without the excess before the open positions. Each needs a job of its own, so at best
    /// the longest paths turn at the shortest jobs. It is exact where jobs take equally long on both machines.
    /// </summary>
    public long Matched(JobSet open, ReadOnlySpan<int> openByExcess, int first) =>
        Math.Max(
            Matched(open, openByExcess, first, countsOwnExcess: false),
            Matched(open, openByExcess, first, countsOwnExcess: true)
        );

    /// <summary>
    /// A bound on the paths that turn at the open positions, which begin at <paramref name="first"/>.
    /// </summary>
    public long Of(JobSet open, ReadOnlySpan<int> openByExcess, int first, long excessBefore) =>
        excessBefore
        + Math.Max(
            EachPositionAlone(openByExcess, first),
            JohnsonWithLeastStops(open, Fixed.AsSpan(first, openByExcess.Length))
        );

    // A path takes the excess before its turn and then p1, or, which is the same, the excess through it and then p2.
    private long Matched(JobSet open, ReadOnlySpan<int> jobs, int first, bool countsOwnExcess)
    {
        var paths = demands.AsSpan(0, jobs.Length);
        long excess = 0;
        for (var rank = 0; rank < jobs.Length; rank++)
        {
            paths[rank] = Fixed[first + rank] + excess + (countsOwnExcess ? Excess[jobs[rank]] : 0);
            excess += Excess[jobs[rank]];
        }

        paths.Sort();
        var (times, order) = countsOwnExcess ? (shop.P2, ByP2) : (shop.P1, ByP1);
        var (bound, next) = (long.MinValue, paths.Length);
        foreach (var job in order)
        {
            bound = open.Contains(job) ? Math.Max(bound, paths[--next] + times[job]) : bound;
        }

        return bound;
    }

    // The shortest path through one position has the jobs of least excess before it, except for the one at it.
    private long EachPositionAlone(ReadOnlySpan<int> jobs, int first)
    {
        leastP1From[jobs.Length] = long.MaxValue;
        for (var rank = jobs.Length - 1; rank >= 0; rank--)
        {
            leastP1From[rank] = Math.Min(leastP1From[rank + 1], shop.P1[jobs[rank]]);
        }

        long bound = long.MinValue,
            excess = 0,
            leastP2 = long.MaxValue / 2;
        for (var rank = 0; rank < jobs.Length; rank++)
        {
            var turn = Math.Min(leastP1From[rank], Excess[jobs[rank]] + leastP2);
            bound = Math.Max(bound, Fixed[first + rank] + excess + turn);
            (excess, leastP2) = (excess + Excess[jobs[rank]], Math.Min(leastP2, shop.P2[jobs[rank]]));
        }

        return bound;
    }

    // With the same stops on every path, Johnson's order is optimal.
    private long JohnsonWithLeastStops(JobSet open, ReadOnlySpan<long> fixedParts)
    {
        long longest = 0,
            excess = 0,
            leastFixed = long.MaxValue;
        foreach (var job in johnsonOrder)
        {
            if (open.Contains(job))
            {
                (longest, excess) = (Math.Max(longest, excess + shop.P1[job]), excess + Excess[job]);
            }
        }

        foreach (var part in fixedParts)
        {
            leastFixed = Math.Min(leastFixed, part);
        }

        return leastFixed + longest;
    }
}
