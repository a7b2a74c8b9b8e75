using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// Beam search on a plain shop, after Libralesso, Focke, Secardin and Jost (2022): of all the ways to place one more
/// job, the most promising go on. It scores eight jobs at once in single precision, which only ever affects the choice:
/// the order that comes out is timed exactly. A move is 2 · job, plus 1 for the back of the order.
/// </summary>
internal abstract class Beam
{
    protected const int BlockJobs = 8;

    // An item of the shortlist is a state of the layer before, and a move in these low bits.
    private readonly int moveBits;
    private readonly int stateLength;

    protected Beam(PlainTimes shop, int stateLength)
    {
        this.stateLength = stateLength;
        JobCount = shop.JobCount;
        moveBits = BitOperations.Log2((uint)JobCount) + 2;
        MachineCount = shop.MachineCount;
        BlockCount = (JobCount + BlockJobs - 1) / BlockJobs;
        Times = Array.ConvertAll(shop.ByJob, time => (float)time);
        Blocks = new Vector256<float>[BlockCount * MachineCount];
        var lanes = MemoryMarshal.Cast<Vector256<float>, float>(Blocks.AsSpan());
        for (var index = 0; index < Times.Length; index++)
        {
            var (job, machine) = Math.DivRem(index, MachineCount);
            lanes[(((job / BlockJobs * MachineCount) + machine) * BlockJobs) + (job % BlockJobs)] = Times[index];
        }
    }

    protected int JobCount { get; }

    protected int MachineCount { get; }

    protected int BlockCount { get; }

    /// <summary>At job · machines + machine.</summary>
    protected float[] Times { get; }

    /// <summary>The times of eight jobs, at block · machines + machine.</summary>
    protected Vector256<float>[] Blocks { get; }

    /// <summary>Whether orders of the same jobs that end in different ones are too unlike to stand for each other.</summary>
    protected virtual bool LastJobMatters => false;

    /// <summary>The widest beam that fits so many bytes.</summary>
    public int WidestIn(long bytes) =>
        (int)
            Math.Clamp(
                bytes / ((4L * JobCount) + (8 * stateLength) + (2 * BlockCount) + 64),
                1,
                Math.Min(Array.MaxLength / stateLength, 1L << (31 - moveBits))
            );

    /// <summary>The best order that it finds, or null if it is stopped or finds none below the cutoff.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[]? Search(int width, long cutoff, Func<bool> shouldStop)
    {
        var (layer, next) = (new Layer(this, width), new Layer(this, width));
        var shortlist = new Shortlist(width);
        var trail = new uint[JobCount][];
        var kinds = new Dictionary<ulong, int>(width);
        for (var job = 0; job < JobCount; job++)
        {
            layer.Free(0)[job / BlockJobs] |= (byte)(1 << (job % BlockJobs));
        }

        Start(layer.State(0));
        var count = 1;
        for (var placed = 0; placed < JobCount; placed++)
        {
            for (var node = 0; node < count; node++)
            {
                if (node % 1024 == 0 && shouldStop())
                {
                    return null;
                }

                Score(layer.State(node), layer.Free(node), placed, cutoff, new(shortlist, (uint)node << moveBits));
            }

            trail[placed] = BestOfEachKind(shortlist.Take(), layer, kinds);
            count = trail[placed].Length;
            for (var node = 0; node < count; node++)
            {
                var (parent, move) = Decode(trail[placed][node]);
                next.Hashes[node] = layer.HashAfter(parent, move);
                layer.State(parent).CopyTo(next.State(node));
                layer.Free(parent).CopyTo(next.Free(node));
                next.Free(node)[move / 2 / BlockJobs] ^= (byte)(1 << (move / 2 % BlockJobs));
                Place(next.State(node), move);
            }

            (layer, next) = (next, layer);
        }

        return count == 0 ? null : OrderOf(trail, Enumerable.Range(0, count).MinBy(node => CostOf(layer.State(node))));
    }

    /// <summary>Fills in the state of the empty order, which is all zeros at first.</summary>
    protected virtual void Start(Span<float> state) { }

    /// <summary>Offers the moves from a state, given a bit for each job that is free.</summary>
    protected abstract void Score(
        ReadOnlySpan<float> state,
        ReadOnlySpan<byte> free,
        int placed,
        float cutoff,
        Offers offers
    );

    protected abstract void Place(Span<float> state, int move);

    protected abstract float CostOf(ReadOnlySpan<float> state);

    private (int Parent, int Move) Decode(uint item) => ((int)(item >> moveBits), (int)(item & ((1 << moveBits) - 1)));

    // Orders of the same jobs would otherwise crowd out all others.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private uint[] BestOfEachKind(Span<long> entries, Layer parents, Dictionary<ulong, int> kinds)
    {
        kinds.Clear();
        var lastJobBits = LastJobMatters ? ulong.MaxValue : 0;
        foreach (var entry in entries)
        {
            var (parent, move) = Decode((uint)entry);
            var kind = parents.HashAfter(parent, move) + ((ulong)move & lastJobBits);
            ref var index = ref CollectionsMarshal.GetValueRefOrAddDefault(kinds, kind, out var isKnown);
            index = isKnown ? index : kinds.Count - 1;
            entries[index] = isKnown ? Math.Min(entries[index], entry) : entry;
        }

        var items = new uint[kinds.Count];
        for (var index = 0; index < items.Length; index++)
        {
            items[index] = (uint)entries[index];
        }

        return items;
    }

    private int[] OrderOf(uint[][] trail, int node)
    {
        var order = new LinkedList<int>();
        for (var placed = trail.Length - 1; placed >= 0; placed--)
        {
            (node, var move) = Decode(trail[placed][node]);
            _ = move % 2 == 0 ? order.AddFirst(move / 2) : order.AddLast(move / 2);
        }

        return [.. order];
    }

    /// <summary>Where one state's moves go.</summary>
    protected readonly struct Offers(Shortlist shortlist, uint parent)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int block, Vector256<float> scores, uint allowed, int side)
        {
            allowed &= Vector256.LessThan(scores, Vector256.Create(shortlist.Threshold)).ExtractMostSignificantBits();
            for (; allowed != 0; allowed &= allowed - 1)
            {
                var lane = BitOperations.TrailingZeroCount(allowed);
                shortlist.Add(scores[lane], parent + (uint)((2 * ((block * BlockJobs) + lane)) + side));
            }
        }
    }

    private sealed class Layer(Beam beam, int width)
    {
        private readonly float[] states = new float[width * beam.stateLength];
        private readonly byte[] free = new byte[width * beam.BlockCount];

        /// <summary>Of the jobs at each end, whatever their order.</summary>
        public ulong[] Hashes { get; } = new ulong[width];

        public ulong HashAfter(int node, int move) => Hashes[node] + SeededRandom.Mix((ulong)move + 1);

        public Span<float> State(int node) => states.AsSpan(node * beam.stateLength, beam.stateLength);

        public Span<byte> Free(int node) => free.AsSpan(node * beam.BlockCount, beam.BlockCount);
    }
}
