using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// Fixes jobs from the end, which decides most where rates are low, and at the front where that is nearly forced. A
/// node is dropped if other orders of the jobs at its two ends leave no path longer. A move is 2 · job, plus 1 for the
/// back.
/// </summary>
internal sealed class TailFirstTree : ISearchTree
{
    // The front is taken only where its children have this much less room, since the memo learns most from one end.
    private const double FrontShare = 0.05;

    private readonly DeterioratingShop shop;
    private readonly SolveRun run;
    private readonly DominanceMemo memo;
    private readonly PathBounds bounds;
    private readonly JobSet free;
    private readonly JobSet placed;
    private readonly int[] order;
    private readonly int[] byRatio;
    private readonly Stack<int> moves = [];
    private readonly DeterioratingState[] fronts;
    private readonly SuffixPaths[] backs;
    private readonly double longest;
    private readonly long[] childBounds;
    private int front;
    private int back;

    /// <param name="shop">The instance.</param>
    /// <param name="longest">The largest makespan that matters. Trees that share a memo must agree on it.</param>
    /// <param name="run">Gets the schedules.</param>
    /// <param name="memo">Of the pass.</param>
    public TailFirstTree(DeterioratingShop shop, double longest, SolveRun run, DominanceMemo memo)
    {
        this.shop = shop;
        this.run = run;
        this.memo = memo;
        var count = shop.JobCount;
        bounds = new(shop, turnsAtLongJobs: true);
        free = JobSet.Full(count);
        placed = new(2 * count);
        order = new int[count];
        byRatio = shop.RatioOrder(shop.P1);
        fronts = new DeterioratingState[count + 1];
        fronts[0] = shop.Start;
        backs = Vectors.Of(count + 1, _ => new SuffixPaths());
        childBounds = new long[2 * count];
        this.longest = longest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Push(int move)
    {
        var job = move >> 1;
        if (move % 2 == 0)
        {
            order[front] = job;
            fronts[front + 1] = shop.Append(fronts[front], job);
            front++;
        }
        else
        {
            var growth = 1 + shop.Rate[job];

            backs[back + 1]
                .Prepend(backs[back], new(growth, shop.P1[job]), new(growth, shop.P2[job]), fronts[front].M1);
            order[^++back] = job;
        }

        Flip(move);
        moves.Push(move);
    }

    public void Pop()
    {
        var move = moves.Pop();
        Flip(move);
        front -= 1 - (move % 2);
        back -= move % 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Expand(long cutoff, BranchList branches)
    {
        if (front + back == order.Length)
        {
            run.Offer(order);
            return;
        }

        if (IsDominated())
        {
            return;
        }

        bounds.Prepare(free);
        var (state, suffix) = (fronts[front], backs[back]);
        var limit = BitConverter.Int64BitsToDouble(Math.Min(cutoff, Cost.Real(double.MaxValue).Rank));
        var (inFront, inBack) = (0.0, 0.0);
        foreach (var job in free)
        {
            var next = shop.Append(state, job);
            var first = bounds.FirstMachineWithout(job, next.M1);
            var ahead = Math.Max(suffix.OnMachine2.At(bounds.After(job, next)), suffix.LongestFrom(first).At(first));
            var rest = shop.Append(new(bounds.FirstMachineWithout(job, state.M1), bounds.After(job, state)), job);
            var behind = Math.Max(suffix.OnMachine2.At(rest.M2), suffix.LongestFrom(rest.M1).At(rest.M1));
            childBounds[2 * job] = Cost.Real(ahead).Rank;
            childBounds[(2 * job) + 1] = Cost.Real(behind).Rank;
            inFront += Math.Max(0, limit - ahead);
            inBack += Math.Max(0, limit - behind);
        }

        var side = FrontShare * inBack < inFront ? 1 : 0;
        foreach (var job in free)
        {
            if (childBounds[(2 * job) + side] < cutoff)
            {
                branches.Add((2 * job) + side, childBounds[(2 * job) + side]);
            }
        }
    }

    private void Flip(int move)
    {
        free.Flip(move >> 1);
        placed.Flip(move);
    }

    // The back's longest turning path is convex in the time at which it gets machine 1. So over a range that the sets
    // fix, it lies below its chord and above any one of its paths.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsDominated()
    {
        var (state, suffix) = (fronts[front], backs[back]);
        var earliest = shop.StartTime;
        for (var index = 0; back > 0 && index < byRatio.Length; index++)
        {
            var job = byRatio[index];
            earliest = placed.Contains((2 * job) + 1) ? earliest : shop.P1[job] + ((1 + shop.Rate[job]) * earliest);
        }

        var latest = Math.Max(earliest, longest / suffix.OnMachine2.Factor);
        var path = suffix.LongestFrom(earliest);
        long m1 = Cost.Real(state.M1).Rank,
            m2 = Cost.Real(state.M2).Rank,
            stay = Cost.Real(suffix.OnMachine2.Offset).Rank,
            low = Cost.Real(path.At(earliest)).Rank;
        return memo.IsDominated(
            placed.Words,
            [m1, m2, stay, low, Cost.Real(path.At(latest)).Rank],
            [m1, m2, stay, low, Cost.Real(suffix.LongestFrom(latest).At(latest)).Rank]
        );
    }
}
