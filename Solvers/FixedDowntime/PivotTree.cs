namespace FlowShopMip.Solvers;

/// <summary>
/// Downtime [s, t) on machine 2, in that machine's working time, where a job that leaves machine 1 at a arrives at
/// min(a, max(s, a − (t − s))). Call the first job to leave after s the pivot. Paths before it are as without
/// downtime. From it on they are shorter by t − s, but at least the path from s through the pivot's operation. Each
/// depends only on the set of jobs before it, so the groups on both sides can be sorted by rank. An order without a
/// pivot is no better than rank order, which the search starts from. The tree picks the pivot, then each job's group.
/// </summary>
internal sealed class PivotTree(DowntimePaths paths, Point[][]? frontiers, SolveRun run, DominanceMemo memo)
    : ISearchTree
{
    private const int Early = 0;
    private const int Pivot = 1;
    private const int Late = 2;

    private readonly DowntimeShop shop = paths.Shop;
    private readonly long leastP2 = paths.Shop.P2.Min();
    private readonly long rootBound = Bound(paths, frontiers);
    private readonly int[] groups = new int[paths.Jobs.Length];
    private readonly Groups[] before = new Groups[paths.Jobs.Length + 1];
    private int next = -1;
    private int pivot;

    /// <summary>The least idle time at which an early group could keep machine 2 busy enough until s.</summary>
    public static long Bound(DowntimePaths paths, Point[][]? frontiers)
    {
        var (shop, leastP2) = (paths.Shop, paths.Shop.P2.Min());
        long low = Math.Max(0, paths.LeastIdle - shop.DownLength),
            high = paths.LeastIdle;
        while (low < high)
        {
            var idle = (low + high) / 2;
            var work = Math.Min(MostEarlyWork(paths, 0, -1, 0, idle, leastP2), MostWorkWithin(frontiers?[0], idle));
            var isEnough = work + shop.Setup2.Max() + idle >= shop.DownStart;
            (low, high) = isEnough ? (low, idle) : (idle + 1, high);
        }

        return Makespan(paths, low);
    }

    /// <summary>
    /// For the ranks from each on: the undominated (longest path, −load2) of the early groups that they can form.
    /// Unlike a knapsack, these know that a long job cannot be early at all. Null if the run's time ends.
    /// </summary>
    public static Point[][]? Frontiers(DowntimePaths paths, SolveRun run)
    {
        var frontiers = new Point[paths.Jobs.Length + 1][];
        var (limit, scratch) = (Frontier.SizeLimit(run, frontiers.Length), new List<Point>());
        frontiers[^1] = [new(DowntimePaths.None, 0)];
        for (var rank = paths.Jobs.Length - 1; rank >= 0; rank--)
        {
            if (run.ShouldStop)
            {
                return null;
            }

            var (lead, excess, load) = (paths.Lead[rank], paths.Excess[rank], paths.Load2[rank]);
            var early = Array.ConvertAll(
                frontiers[rank + 1],
                point => new Point(Math.Max(lead, excess + point.X), point.Y - load)
            );
            frontiers[rank] = Frontier.Thin(Frontier.Merge(early, frontiers[rank + 1], scratch), limit);
        }

        return frontiers;
    }

    public void Push(int move)
    {
        if (next < 0)
        {
            (pivot, before[0]) = (move, new(0, 0, 0, paths.Lead[move]));
        }
        else
        {
            (before[next + 1], groups[next]) = (With(move), move);
        }

        next++;
    }

    public void Pop() => next--;

    public void Expand(long cutoff, BranchList branches)
    {
        if (next < 0)
        {
            for (var rank = 0; rank < groups.Length; rank++)
            {
                branches.Add(rank, rootBound, paths.Lead[rank]);
            }
        }
        else if (CanBeat(cutoff))
        {
            AddGroups(branches);
        }
    }

    private static long Makespan(DowntimePaths paths, long idle)
    {
        var end = paths.Total2 + idle;
        return Math.Max(paths.Total1, end > paths.Shop.DownStart ? end + paths.Shop.DownLength : end);
    }

    private static long MostWorkWithin(Point[]? frontier, long room) =>
        frontier is null ? long.MaxValue : -frontier[Frontier.CountUpTo(frontier, 1, 0, room) - 1].Y;

    // The most load2 that ranks from the first on can add to the early group within the idle time. Jobs of negative
    // excess only help each other. The others share, as a fractional knapsack, what the group's last path leaves.
    private static long MostEarlyWork(DowntimePaths paths, int first, int pivot, long excess, long idle, long leastP2)
    {
        long work = 0;
        for (var rank = first; rank < paths.Jobs.Length && paths.Excess[rank] <= 0; rank++)
        {
            if (rank != pivot && excess + paths.Lead[rank] <= idle)
            {
                (work, excess) = (work + paths.Load2[rank], excess + paths.Excess[rank]);
            }
        }

        var room = idle - excess - leastP2;
        foreach (var rank in paths.ByYield)
        {
            if (room > 0 && rank >= first && rank != pivot && paths.Excess[rank] > 0)
            {
                work += DowntimePaths.Part(paths.Load2[rank], paths.Excess[rank], room);
                room -= paths.Excess[rank];
            }
        }

        return work;
    }

    private bool CanBeat(long cutoff)
    {
        var (work, excess, earlyIdle, lateIdle) = before[next];
        var latestEnd = Math.Min(cutoff - 1, Math.Max(shop.DownStart, cutoff - 1 - shop.DownLength));
        var (idle, gain) = (latestEnd - paths.Total2, 0L);
        for (var rank = next; rank < groups.Length && paths.Excess[rank] <= 0; rank++)
        {
            gain -= rank == pivot ? 0 : paths.Excess[rank];
        }

        var mostWork =
            work
            + Math.Min(
                MostEarlyWork(paths, next, pivot, excess, idle, leastP2),
                MostWorkWithin(frontiers?[next], idle - excess)
            );
        return Math.Max(earlyIdle, lateIdle - gain - shop.DownLength) <= idle
            && mostWork + shop.Setup2[paths.Jobs[pivot]] + idle >= shop.DownStart
            && !memo.IsDominated([(ulong)pivot, (ulong)next, (ulong)work, (ulong)excess], [earlyIdle, lateIdle]);
    }

    private void AddGroups(BranchList branches)
    {
        if (next == groups.Length)
        {
            run.Offer(paths.Order(groups));
        }
        else if (next == pivot)
        {
            branches.Add(Pivot, rootBound);
        }
        else
        {
            var needsWork = before[next].EarlyWork < shop.DownStart;
            branches.Add(Early, rootBound, needsWork ? 0 : 2);
            branches.Add(Late, rootBound, 1);
        }
    }

    // A late job's path is its path in rank order, plus the excess of the pivot and early jobs of higher rank.
    private Groups With(int group)
    {
        var (work, excess, earlyIdle, lateIdle) = before[next];
        return group switch
        {
            Early => new(
                work + paths.Load2[next],
                excess + paths.Excess[next],
                Math.Max(earlyIdle, excess + paths.Lead[next]),
                lateIdle + paths.Excess[next]
            ),
            Late => new(
                work,
                excess,
                earlyIdle,
                Math.Max(lateIdle, paths.Idle[next] + (pivot > next ? paths.Excess[pivot] : 0))
            ),
            _ => before[next],
        };
    }

    private readonly record struct Groups(long EarlyWork, long EarlyExcess, long EarlyIdle, long LateIdle);
}
