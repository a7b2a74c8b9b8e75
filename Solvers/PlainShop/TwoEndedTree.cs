using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShopMip.Solvers;

/// <summary>Makes the tree in the most lanes that hold the shop's times.</summary>
internal sealed class TwoEndedTree(PlainTimes shop, SolveRun run) : ILaneUser<ISearchTree>
{
    public ISearchTree New(int registerBits) => LaneChoice.Use(this, shop.Largest, registerBits);

    ISearchTree ILaneUser<ISearchTree>.With<TLanes, T>() =>
        shop.IsBlocking
            ? new TwoEndedTree<TLanes, T, NoBuffers>(shop, run)
            : new TwoEndedTree<TLanes, T, UnlimitedBuffers>(shop, run);
}

/// <summary>
/// The plain makespan, with or without blocking, fixing jobs at both ends of the order, after Gmys, Mezmaz, Melab and Tuyttens (2020). The
/// children that survive at one end lengthen the paths of those at the other, and each node branches at the end whose
/// subtrees look smaller. A move is 2 · job, plus 1 for the back.
/// </summary>
internal sealed class TwoEndedTree<TLanes, T, TBuffers> : ISearchTree
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
    where TBuffers : struct, IBuffers
{
    // Raising clocks and breaking ties pay only where subtrees are large: near the root, or with more jobs free.
    private const int ShallowDepth = 3;
    private const int FewJobs = 32;

    private readonly SolveRun run;
    private readonly Twins twins;
    private readonly int n;
    private readonly int m;
    private readonly T[] times;
    private readonly int[] moves;
    private readonly JobSet free;
    private readonly EndChildren<TLanes, T, TBuffers> front;
    private readonly EndChildren<TLanes, T, TBuffers> back;

    // For each depth three rows: the front's clocks, the back's, and the free jobs' work.
    private readonly TLanes[] rows;

    private readonly TLanes[] jobRows;
    private readonly TLanes[] rest;

    // In registers.
    private readonly int rowLength;

    // The pack that each depth uses. The free jobs move to a smaller one when enough lanes have emptied.
    private readonly JobPack<TLanes, T>[] packs;
    private int depth;

    public TwoEndedTree(PlainTimes shop, SolveRun run)
    {
        this.run = run;
        twins = shop.Twins;
        n = shop.JobCount;
        m = shop.MachineCount;
        times = Array.ConvertAll(shop.ByJob, T.CreateChecked);
        moves = new int[n];
        free = JobSet.Full(n);
        rowLength = (m + TLanes.Count - 1) / TLanes.Count;
        rest = new TLanes[rowLength];
        rows = new TLanes[(n + 1) * 3 * rowLength];
        jobRows = new TLanes[n * rowLength];
        for (var job = 0; job < n; job++)
        {
            times.AsSpan(job * m, m).CopyTo(MemoryMarshal.Cast<TLanes, T>(jobRows.AsSpan(job * rowLength)));
            for (var part = 0; part < rowLength; part++)
            {
                rows[(2 * rowLength) + part] += jobRows[(job * rowLength) + part];
            }
        }

        packs = new JobPack<TLanes, T>[n + 1];
        for (var placed = 0; placed <= n; placed++)
        {
            var blocks = Math.Max(1, (n - placed + TLanes.Count - 1) / TLanes.Count);
            packs[placed] =
                placed == 0 || 4 * blocks <= 3 * packs[placed - 1].Gone.Length ? new(blocks, n, m) : packs[placed - 1];
        }

        packs[0].Fill(free, times);
        front = new(packs[0].Gone.Length, m, isBack: false);
        back = new(packs[0].Gone.Length, m, isBack: true);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Push(int move)
    {
        var (job, side) = (move >> 1, move & 1);
        nint count = m,
            length = rowLength;
        ref var own = ref jobRows[job * rowLength];
        ref var parent = ref rows[depth * 3 * rowLength];
        ref var child = ref rows[(depth + 1) * 3 * rowLength];
        for (nint part = 0, other = (1 - side) * length; part < length; part++)
        {
            Unsafe.Add(ref child, other + part) = Unsafe.Add(ref parent, other + part);
            Unsafe.Add(ref child, (2 * length) + part) =
                Unsafe.Add(ref parent, (2 * length) + part) - Unsafe.Add(ref own, part);
        }

        ref var before = ref Numbers(ref Unsafe.Add(ref parent, side * length));
        ref var after = ref Numbers(ref Unsafe.Add(ref child, side * length));
        TLanes end = default;
        for (nint machine = side * (count - 1), step = 1 - (2 * side); (nuint)machine < (nuint)count; machine += step)
        {
            var start = TLanes.Max(end, TLanes.All(Unsafe.Add(ref before, machine)));
            if (TBuffers.Block && (nuint)(machine - step) < (nuint)count)
            {
                Unsafe.Add(ref after, machine - step) = start.First;
            }

            end = start + TLanes.All(Unsafe.Add(ref Numbers(ref own), machine));
            Unsafe.Add(ref after, machine) = end.First;
        }

        free.Flip(job);
        packs[depth].Flip(job);
        moves[depth++] = move;
        if (packs[depth] != packs[depth - 1])
        {
            packs[depth].Fill(free, times);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pop()
    {
        var job = moves[--depth] >> 1;
        free.Flip(job);
        packs[depth].Flip(job);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Expand(long cutoff, BranchList branches)
    {
        if (depth == n)
        {
            OfferOrder();
            return;
        }

        var (pack, limit) = (packs[depth], T.CreateSaturating(cutoff));
        var isShallow = depth < ShallowDepth || n - depth > FewJobs;

        // The end that has just grown is the likelier to have no child, and then the other need not be bounded.
        var side = depth == 0 ? 0 : moves[depth - 1] & 1;
        var (chosen, other) = side == 0 ? (front, back) : (back, front);
        ref var clocks = ref rows[((depth * 3) + side) * rowLength];
        ref var otherClocks = ref rows[((depth * 3) + 1 - side) * rowLength];
        chosen.Bound(pack, ref Numbers(ref clocks), ref RestBeside(ref otherClocks), limit);
        if (chosen.Count == 0)
        {
            return;
        }

        if (isShallow)
        {
            chosen.RaiseClocks(ref Numbers(ref clocks));
        }

        other.Bound(pack, ref Numbers(ref otherClocks), ref RestBeside(ref clocks), limit);
        if (other.Count < chosen.Count || (other.Count == chosen.Count && other.BoundSum() > chosen.BoundSum()))
        {
            chosen = other;
        }

        chosen.AddTo(branches, pack, free, twins, breaksTies: isShallow);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T Numbers(ref TLanes row) => ref Unsafe.As<TLanes, T>(ref row);

    /// <summary>
    /// What each machine's path needs besides one end's clocks: the free jobs' work, and the other end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref T RestBeside(ref TLanes otherClocks)
    {
        ref var work = ref rows[((depth * 3) + 2) * rowLength];
        var sums = rest;
        for (var part = 0; part < sums.Length; part++)
        {
            sums[part] = Unsafe.Add(ref work, part) + Unsafe.Add(ref otherClocks, part);
        }

        return ref Numbers(ref sums[0]);
    }

    private void OfferOrder() =>
        run.Offer([
            .. moves
                .Where(move => move % 2 == 0)
                .Concat(moves.Where(move => move % 2 == 1).Reverse())
                .Select(move => move / 2),
        ]);
}
