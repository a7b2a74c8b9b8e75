namespace FlowShopMip.Solvers;

/// <summary>
/// Downtime on machine 1. A job's path is longer by the downtime exactly if machine 1 has worked past its start by
/// then, and depends otherwise only on the set of jobs before it. So an order is an early group that fits before the
/// downtime and a late group, and sorting each by rank lengthens neither's longest path. The tree picks each job's
/// group, last rank first.
/// </summary>
internal sealed class TwoGroupTree(DowntimePaths paths, Point[][] frontiers, SolveRun run, DominanceMemo memo)
    : ISearchTree
{
    private const int Early = 0;
    private const int Late = 1;

    private readonly int[] groups = new int[paths.Jobs.Length];
    private readonly Groups[] after = Vectors.Of(
        paths.Jobs.Length + 1,
        _ => new Groups(0, 0, DowntimePaths.None, DowntimePaths.None)
    );

    private readonly int valley = paths.Excess.Count(excess => excess <= 0);
    private int undecided = paths.Jobs.Length;

    /// <summary>Machine 1's work and the downtime; or the late group, behind the best fractional early group.</summary>
    public static long QuickBound(DowntimePaths paths)
    {
        var (shop, idle) = (paths.Shop, paths.LeastIdle);
        if (paths.Total1 > shop.DownStart)
        {
            long room = shop.DownStart,
                gain = 0;
            foreach (var rank in paths.ByYield.TakeWhile(rank => paths.Excess[rank] < 0 && room >= 0))
            {
                gain += DowntimePaths.Part(-paths.Excess[rank], paths.Load1[rank], room);
                room -= paths.Load1[rank];
            }

            var firstLate = paths.Lead.Min() - gain;
            idle = Math.Max(idle, shop.DownLength + Math.Max(firstLate, paths.ExcessBefore[^1] + shop.P2.Min()));
        }

        return paths.Total2 + idle;
    }

    /// <summary>
    /// For the first so many ranks: the undominated (early work, longest late path). A late job's path is its path in
    /// rank order, plus the excess of the early jobs of higher rank.
    /// </summary>
    public static Point[][]? Frontiers(DowntimePaths paths, SolveRun run)
    {
        var frontiers = new Point[paths.Jobs.Length + 1][];
        var (limit, scratch) = (Frontier.SizeLimit(run, frontiers.Length), new List<Point>());
        frontiers[0] = [new(0, DowntimePaths.None)];
        for (var rank = 0; rank < paths.Jobs.Length; rank++)
        {
            if (run.ShouldStop)
            {
                return null;
            }

            var (points, load, excess, idle) = (
                frontiers[rank],
                paths.Load1[rank],
                paths.Excess[rank],
                paths.Idle[rank]
            );
            var fitting = points[..Frontier.CountUpTo(points, 1, 0, paths.Shop.DownStart - load)];
            var early = Array.ConvertAll(fitting, point => new Point(point.X + load, point.Y + excess));
            var late = Array.ConvertAll(points, point => point with { Y = Math.Max(point.Y, idle) });
            frontiers[rank + 1] = Frontier.Thin(Frontier.Merge(early, late, scratch), limit);
        }

        return frontiers;
    }

    /// <summary>The optimum of the late group's paths alone.</summary>
    public static long FrontierBound(DowntimePaths paths, Point[][] frontiers) =>
        paths.Total2 + Math.Max(paths.LeastIdle, paths.Shop.DownLength + frontiers[^1][^1].Y);

    public void Push(int move)
    {
        after[undecided - 1] = With(move);
        groups[--undecided] = move;
    }

    public void Pop() => undecided++;

    public void Expand(long cutoff, BranchList branches)
    {
        var (work, excess, earlyIdle, lateIdle) = after[undecided];
        if (undecided == 0)
        {
            run.Offer(paths.Order(groups));
            return;
        }

        if (memo.IsDominated([(ulong)undecided, (ulong)work, (ulong)excess], [earlyIdle, lateIdle]))
        {
            return;
        }

        var rest = frontiers[undecided - 1];
        for (var group = Early; group <= Late; group++)
        {
            var child = With(group);
            if (Frontier.CountUpTo(rest, 1, 0, paths.Shop.DownStart - child.EarlyWork) is var fitting and > 0)
            {
                var late = paths.Shop.DownLength + Math.Max(child.LateIdle, child.EarlyExcess + rest[fitting - 1].Y);

                // The undecided jobs can shorten the early paths by no more than their negative excess.
                var early = child.EarlyIdle + LeastExcess(undecided - 1);
                var bound = paths.Total2 + Math.Max(paths.LeastIdle, Math.Max(early, late));
                if (bound < cutoff)
                {
                    branches.Add(group, bound, Math.Max(child.EarlyIdle, late));
                }
            }
        }
    }

    // Jobs of negative excess rank first, so their running sum falls and then rises.
    private long LeastExcess(int ranks) => paths.ExcessBefore[Math.Min(ranks, valley)];

    private Groups With(int group)
    {
        var (rank, (work, excess, earlyIdle, lateIdle)) = (undecided - 1, after[undecided]);
        return group == Late
            ? new(work, excess, earlyIdle, Math.Max(lateIdle, paths.Idle[rank] + excess))
            : new(
                work + paths.Load1[rank],
                excess + paths.Excess[rank],
                Math.Max(paths.Lead[rank], paths.Excess[rank] + earlyIdle),
                lateIdle
            );
    }

    private readonly record struct Groups(long EarlyWork, long EarlyExcess, long EarlyIdle, long LateIdle);
}
