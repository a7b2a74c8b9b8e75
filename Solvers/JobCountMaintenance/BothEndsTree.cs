namespace FlowShopMip.Solvers;

/// <summary>
/// Fixes positions from either end. A path's length depends only on the set of jobs before its turn, so a fixed
/// position's path is final. Each node tries the open jobs by ascending p1 − p2, which suits the middle, and branches
/// at the end nearer to that order's longest path. A move is 2 · job, plus 1 for the back.
/// </summary>
internal sealed class BothEndsTree(JobCountShop shop, SolveRun run, DominanceMemo memo) : ISearchTree
{
    private const int MostJobsMatched = 200;

    private readonly PositionBound paths = new(shop);
    private readonly int[] byP1ThenP2 = JobOrders.Sorted(
        shop.JobCount,
        (a, b) => (shop.P1[a], shop.P2[b]).CompareTo((shop.P1[b], shop.P2[a]))
    );

    private readonly JobSet open = JobSet.Full(shop.JobCount);
    private readonly JobSet placed = new(2 * shop.JobCount);
    private readonly int[] order = new int[shop.JobCount];
    private readonly int[] buffer = new int[shop.JobCount + 1];
    private readonly Stack<(int Move, Ends Before)> path = new();
    private Ends ends = new(0, shop.JobCount - 1, 0, shop.P1.Sum() - shop.P2.Sum(), 0);

    public void Push(int move)
    {
        path.Push((move, ends));
        var (job, longest) = (move / 2, Math.Max(ends.Longest, PathThrough(move)));
        order[move % 2 == 0 ? ends.First : ends.Last] = job;
        ends =
            move % 2 == 0
                ? ends with
                {
                    First = ends.First + 1,
                    ExcessBefore = ends.ExcessBefore + paths.Excess[job],
                    Longest = longest,
                }
                : ends with
                {
                    Last = ends.Last - 1,
                    ExcessThrough = ends.ExcessThrough - paths.Excess[job],
                    Longest = longest,
                };
        Flip(move);
    }

    public void Pop()
    {
        (var move, ends) = path.Pop();
        Flip(move);
    }

    public void Expand(long cutoff, BranchList branches)
    {
        var jobs = open.Filter(paths.ByExcess, buffer);
        var bound = jobs.IsEmpty
            ? ends.Longest
            : Math.Max(ends.Longest, paths.Of(open, jobs, ends.First, ends.ExcessBefore));
        if (bound >= cutoff || memo.IsDominated(placed.Words, [ends.Longest]))
        {
            return;
        }

        var (longest, turn) = LongestPath(jobs);
        if (Math.Max(longest, ends.Longest) < run.Standing.UpperRank)
        {
            jobs.CopyTo(order.AsSpan(ends.First));
            run.Offer(order);
        }

        // Sorting at every node pays only with few jobs.
        if (longest > bound && jobs.Length <= MostJobsMatched)
        {
            bound = Math.Max(bound, ends.ExcessBefore + paths.Matched(open, jobs, ends.First));
        }

        if (longest > bound && bound < cutoff)
        {
            AddUndominatedJobs(atBack: 2 * turn >= jobs.Length, bound, cutoff, branches);
        }
    }

    // Only jobs that no open job must precede (JobCountShop.Precedes), or at the back follow.
    private void AddUndominatedJobs(bool atBack, long bound, long cutoff, BranchList branches)
    {
        var jobs = open.Filter(byP1ThenP2, buffer);
        var (record, sign) = (long.MinValue, atBack ? -1 : 1);
        for (var index = 0; index < jobs.Length; index++)
        {
            var job = jobs[atBack ? jobs.Length - 1 - index : index];
            var move = (2 * job) + (atBack ? 1 : 0);
            if (sign * shop.P2[job] > record && Math.Max(bound, PathThrough(move)) is var length && length < cutoff)
            {
                branches.Add(move, length, sign * paths.Excess[job]);
            }

            record = Math.Max(record, sign * shop.P2[job]);
        }
    }

    private (long Length, int Turn) LongestPath(ReadOnlySpan<int> jobs)
    {
        var (longest, turn, excess) = (0L, 0, ends.ExcessBefore);
        for (var index = 0; index < jobs.Length; excess += paths.Excess[jobs[index++]])
        {
            var length = paths.Fixed[ends.First + index] + excess + shop.P1[jobs[index]];
            (longest, turn) = length > longest ? (length, index) : (longest, turn);
        }

        return (longest, turn);
    }

    private long PathThrough(int move) =>
        move % 2 == 0
            ? paths.Fixed[ends.First] + ends.ExcessBefore + shop.P1[move / 2]
            : paths.Fixed[ends.Last] + ends.ExcessThrough + shop.P2[move / 2];

    private void Flip(int move)
    {
        open.Flip(move / 2);
        placed.Flip(move);
    }

    /// <summary>
    /// The open positions, Σ (p1 − p2) before the first and through the last, and the longest fixed path.
    /// </summary>
    private readonly record struct Ends(int First, int Last, long ExcessBefore, long ExcessThrough, long Longest);
}
