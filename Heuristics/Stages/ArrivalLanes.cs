using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// Times one job order in each lane of a vector, through plain stages of like machines that take jobs as they arrive.
/// A job and its end are one number. The machine that is free first gives up its job, so jobs leave in order of time
/// and nothing is sorted. Times are rounded as far as those numbers need.
/// </summary>
internal sealed class ArrivalLanes
{
    private readonly int jobBits;
    private readonly int[] counts;
    private readonly int[][] shiftedTimes;
    private readonly Vector<int>[] queue;
    private readonly Vector<int>[] lengths;
    private readonly Vector<int>[] holders;

    // The queue has room in front for the machines' first, empty turns.
    private readonly int front;

    public ArrivalLanes(Shop shop)
    {
        var machines = Vectors.Of(shop.Stages.Count, shop.Stages.MachinesOf);
        var times = Array.ConvertAll(machines, own => shop.Machines[own[0]].P);
        counts = Array.ConvertAll(machines, own => own.Length);
        jobBits = BitOperations.Log2((uint)shop.JobCount) + 1;
        var longest = times.Zip(counts, (p, count) => (p.Sum() / count) + p.Max() + 1).Sum();
        var divisor = 1 + (longest >> (30 - jobBits));
        shiftedTimes = Array.ConvertAll(times, p => Array.ConvertAll(p, time => (int)(time / divisor) << jobBits));
        Loads = Array.ConvertAll(times, p => (float)p.Sum(time => time / divisor));
        front = counts.Max();
        queue = new Vector<int>[front + shop.JobCount];
        lengths = new Vector<int>[shop.JobCount];
        holders = new Vector<int>[front];
    }

    public static int Count => Vector<int>.Count;

    /// <summary>Each stage's work, in the rounded times.</summary>
    public float[] Loads { get; }

    /// <summary>Sets a lane to the first so many jobs of an order, or to its last from the end back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(int lane, ReadOnlySpan<int> order, int count, bool isBackwards)
    {
        var jobs = MemoryMarshal.Cast<Vector<int>, int>(queue.AsSpan(front));
        for (var position = 0; position < count; position++)
        {
            jobs[(position * Count) + lane] = order[isBackwards ? order.Length - 1 - position : position];
        }
    }

    /// <summary>The job at a position of the first lane's queue.</summary>
    public int JobAt(int position) => queue[front + position][0] & ((1 << jobBits) - 1);

    /// <summary>Takes the queues through a stage, and returns their work there.</summary>
    /// <param name="stage">The stage.</param>
    /// <param name="count">The jobs in each queue.</param>
    /// <param name="ends">Receives when its machines are free afterwards, ascending.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector<int> Pass(int stage, int count, Span<Vector<int>> ends)
    {
        var (machines, mask) = (counts[stage], (1 << jobBits) - 1);
        ref var arriving = ref queue[front];
        ref var length = ref lengths[0];
        ref var time = ref shiftedTimes[stage][0];
        for (nint index = 0; index < count * Count; index++)
        {
            Unsafe.Add(ref Unsafe.As<Vector<int>, int>(ref length), index) = Unsafe.Add(
                ref time,
                (uint)(Unsafe.Add(ref Unsafe.As<Vector<int>, int>(ref arriving), index) & mask)
            );
        }

        Array.Clear(holders);
        ref var held = ref holders[0];
        ref var leaving = ref queue[front - machines];
        var (first, work, jobMask) = (Vector<int>.Zero, Vector<int>.Zero, new Vector<int>(mask));
        for (nint position = 0; position < count; position++)
        {
            var (job, own) = (Unsafe.Add(ref arriving, position), Unsafe.Add(ref length, position));
            Unsafe.Add(ref leaving, position) = first;
            work += own >> jobBits;
            first = Vector.Max(job, Vector.ConditionalSelect(jobMask, job, first)) + own;
            if (machines > 1)
            {
                var later = Vector.Max(first, Unsafe.Add(ref held, 1));
                first = Vector.Min(first, Unsafe.Add(ref held, 1));
                for (nint machine = 2; machine < machines; machine++)
                {
                    var next = Unsafe.Add(ref held, machine);
                    Unsafe.Add(ref held, machine - 1) = Vector.Min(later, next);
                    later = Vector.Max(later, next);
                }

                Unsafe.Add(ref held, machines - 1) = later;
            }
        }

        held = first;
        for (var machine = 0; machine < machines; machine++)
        {
            Unsafe.Add(ref leaving, count + machine) = holders[machine];
            ends[machine] = holders[machine] >> jobBits;
        }

        return work;
    }
}
