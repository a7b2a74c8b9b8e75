using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// The bounds of placing each free job at one end of the order. A bound is, for the worst machine, when the job starts
/// there, all the free jobs' work, and the path through the other end. The back is the front with the machines
/// reversed. Clocks and work are rows of one number for each machine.
/// </summary>
internal sealed class EndChildren<TLanes, T, TBuffers>(int mostBlocks, int m, bool isBack)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
    where TBuffers : struct, IBuffers
{
    private readonly TLanes[] starts = new TLanes[mostBlocks * m];
    private readonly TLanes[] bounds = new TLanes[mostBlocks];

    // For each block, the mask of the lanes that hold no child below the cutoff.
    private readonly TLanes[] closed = new TLanes[mostBlocks];
    private int blocks;

    /// <summary>How many children stay below the cutoff.</summary>
    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Bound(JobPack<TLanes, T> pack, ref T clocks, ref T rest, T cutoff)
    {
        blocks = pack.Gone.Length;
        Count = 0;
        nint first = isBack ? m - 1 : 0,
            step = isBack ? -1 : 1,
            last = isBack ? -1 : m;
        for (var block = 0; block < blocks; block++)
        {
            ref var times = ref pack.Times[block * m];
            ref var own = ref starts[block * m];
            TLanes end = default,
                bound = default,
                restBehind = default;
            for (var machine = first; machine != last; machine += step)
            {
                var start = TLanes.Max(end, TLanes.All(Unsafe.Add(ref clocks, machine)));
                Unsafe.Add(ref own, machine) = start;
                bound = TLanes.Max(bound, start + TLanes.All(Unsafe.Add(ref rest, machine)));
                if (TBuffers.Block)
                {
                    // Only now can the machine before begin on the other jobs.
                    bound = TLanes.Max(bound, start + restBehind);
                    restBehind = TLanes.All(Unsafe.Add(ref rest, machine)) - Unsafe.Add(ref times, machine);
                }

                end = start + Unsafe.Add(ref times, machine);
            }

            var mask = TLanes.AtLeast(bound | pack.Gone[block], TLanes.All(cutoff));
            bounds[block] = bound;
            closed[block] = mask;
            Count += TLanes.Count - BitOperations.PopCount(mask.Bits);
        }
    }

    /// <summary>
    /// One of the children must come next, so no machine starts before the earliest of them does. Raises the clocks to
    /// that.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RaiseClocks(ref T clocks)
    {
        for (var machine = 0; machine < m; machine++)
        {
            var earliest = TLanes.All(T.AllBitsSet);
            for (var block = 0; block < blocks; block++)
            {
                earliest = TLanes.Min(earliest, starts[(block * m) + machine] | closed[block]);
            }

            Unsafe.Add(ref clocks, machine) = earliest.Least;
        }
    }

    /// <summary>
    /// The sum of the children's bounds. Of two ends with as many children, the higher has smaller subtrees.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long BoundSum()
    {
        var all = MemoryMarshal.Cast<TLanes, T>(bounds.AsSpan());
        long sum = 0;
        for (var block = 0; block < blocks; block++)
        {
            for (var open = Open(block); open != 0; open &= open - 1)
            {
                sum += long.CreateTruncating(all[(block * TLanes.Count) + BitOperations.TrailingZeroCount(open)]);
            }
        }

        return sum;
    }

    /// <summary>
    /// Adds the children, as 2 · job plus 1 for the back. Of equal bounds, the least idle time goes first if asked.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(BranchList branches, JobPack<TLanes, T> pack, JobSet free, Twins twins, bool breaksTies)
    {
        var all = MemoryMarshal.Cast<TLanes, T>(bounds.AsSpan());
        for (var block = 0; block < blocks; block++)
        {
            for (var open = Open(block); open != 0; open &= open - 1)
            {
                var lane = BitOperations.TrailingZeroCount(open);
                var index = (block * TLanes.Count) + lane;
                if (pack.Jobs[index] is var job && !free.HoldsEarlierTwin(twins, job))
                {
                    branches.Add(
                        (2 * job) + (isBack ? 1 : 0),
                        long.CreateTruncating(all[index]),
                        breaksTies ? StartSum(block, lane) : 0
                    );
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long StartSum(int block, int lane)
    {
        var lanes = MemoryMarshal.Cast<TLanes, T>(starts.AsSpan(block * m, m));
        long sum = 0;
        for (var index = lane; index < lanes.Length; index += TLanes.Count)
        {
            sum += long.CreateTruncating(lanes[index]);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Open(int block) => closed[block].Bits ^ ((1u << TLanes.Count) - 1);
}
