using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// The blocking step with a machine to each lane. A row says when the last job of a partial order leaves each machine,
/// and its spare lanes repeat the last machine. The back of an order is the front of the mirrored shop.
/// </summary>
internal sealed class ClockRows<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
{
    private readonly int m;

    // A row for each job: its time on each machine, and on all after it.
    private readonly TLanes[] times;
    private readonly TLanes[] tails;
    private readonly T[] totals;

    // The mask of the machines that have another after them.
    private readonly TLanes[] blockable;

    public ClockRows(PlainTimes shop)
    {
        m = shop.MachineCount;
        Length = (m + TLanes.Count - 1) / TLanes.Count;
        times = new TLanes[shop.JobCount * Length];
        tails = new TLanes[shop.JobCount * Length];
        totals = new T[shop.JobCount];
        blockable = new TLanes[Length];
        Numbers(blockable)[..(m - 1)].Fill(T.AllBitsSet);
        for (var job = 0; job < shop.JobCount; job++)
        {
            for (var machine = m - 1; machine >= 0; machine--)
            {
                var time = T.CreateChecked(shop.ByJob[(job * m) + machine]);
                Numbers(times.AsSpan(job * Length))[machine] = time;
                Numbers(tails.AsSpan(job * Length))[machine] = totals[job];
                totals[job] += time;
            }
        }
    }

    /// <summary>Of a row, in registers.</summary>
    public int Length { get; }

    public long Makespan(ref TLanes row) => long.CreateTruncating(Unsafe.Add(ref Number(ref row), m - 1));

    /// <summary>
    /// The job ends no sooner than its tail after any machine that holds it up, and leaves each machine that machine's
    /// tail before the latest such end so far. It reads one number past the row.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(ref TLanes row, int job, ref TLanes result)
    {
        ref var tail = ref tails[job * Length];
        ref var ahead = ref Unsafe.As<T, byte>(ref Unsafe.Add(ref Number(ref row), 1));
        var end = TLanes.All(Number(ref row) + totals[job]);
        var masks = blockable;
        for (var part = 0; part < masks.Length; part++)
        {
            var free = Unsafe.ReadUnaligned<TLanes>(ref Unsafe.Add(ref ahead, part * Unsafe.SizeOf<TLanes>()));
            var ends = TLanes.Max(end, TLanes.Min(free + Unsafe.Add(ref tail, part), masks[part]).RunningMax);
            Unsafe.Add(ref result, part) = ends - Unsafe.Add(ref tail, part);
            end = ends.AllLast;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsAtMost(ref TLanes row, ref TLanes other)
    {
        var holds = TLanes.AtLeast(other, row);
        for (var part = 1; part < Length; part++)
        {
            holds = TLanes.Min(holds, TLanes.AtLeast(Unsafe.Add(ref other, part), Unsafe.Add(ref row, part)));
        }

        return holds.IsFull;
    }

    /// <summary>Lowers a row to another wherever that is lower.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Lower(ref TLanes row, ref TLanes other)
    {
        for (var part = 0; part < Length; part++)
        {
            Unsafe.Add(ref row, part) = TLanes.Min(Unsafe.Add(ref row, part), Unsafe.Add(ref other, part));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Copy(ref TLanes row, ref TLanes result)
    {
        for (var part = 0; part < Length; part++)
        {
            Unsafe.Add(ref result, part) = Unsafe.Add(ref row, part);
        }
    }

    /// <summary>Turns a row of the mirrored shop into how long each machine here is needed before the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Mirror(ref TLanes row, ref TLanes result)
    {
        Unsafe.Add(ref result, Length - 1) = default;
        for (nint machine = 0, last = m - 1; machine <= last; machine++)
        {
            Unsafe.Add(ref Number(ref result), machine) = Unsafe.Add(ref Number(ref row), last - machine);
        }
    }

    /// <summary>The least that some jobs need of each machine before the end: their work, and the shortest tail.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void LeastNeeds(ulong jobs, ref TLanes result)
    {
        for (var part = 0; part < Length; part++)
        {
            TLanes work = default,
                tail = jobs == 0 ? default : TLanes.All(T.AllBitsSet);
            for (var left = jobs; left != 0; left &= left - 1)
            {
                var index = (BitOperations.TrailingZeroCount(left) * Length) + part;
                work += times[index];
                tail = TLanes.Min(tail, tails[index]);
            }

            Unsafe.Add(ref result, part) = work + tail;
        }
    }

    /// <summary>Whether a front and the needs of the other jobs make a schedule that ends by that time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool EndBy(ref TLanes row, ref TLanes needs, TLanes latest)
    {
        var end = row + needs;
        for (var part = 1; part < Length; part++)
        {
            end = TLanes.Max(end, Unsafe.Add(ref row, part) + Unsafe.Add(ref needs, part));
        }

        return TLanes.AtLeast(latest, end).IsFull;
    }

    private static Span<T> Numbers(Span<TLanes> rows) => MemoryMarshal.Cast<TLanes, T>(rows);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T Number(ref TLanes row) => ref Unsafe.As<TLanes, T>(ref row);
}
