using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>Rows of registers, each with the last few jobs that led to it, grouped by their sets of jobs.</summary>
internal sealed class RowLayer<TLanes>(int rowLength, int setRoom = 16, int rowRoom = 16)
    where TLanes : unmanaged
{
    private ulong[] sets = GC.AllocateUninitializedArray<ulong>(setRoom);
    private int[] firsts = new int[setRoom + 1];
    private ulong[] endings = GC.AllocateUninitializedArray<ulong>(rowRoom);

    // One register more, since a step reads past its row.
    private TLanes[] rows = GC.AllocateUninitializedArray<TLanes>((rowRoom * rowLength) + 1);

    public int SetCount { get; private set; }

    /// <summary>Of rows. Those after the last set's belong to the set that is closed next.</summary>
    public int Count { get; set; }

    public ReadOnlySpan<ulong> Sets => sets.AsSpan(0, SetCount);

    /// <summary>Six bits to a job, the last job lowest.</summary>
    public Span<ulong> Endings => endings;

    public long Bytes => (12L * sets.Length) + (8L * endings.Length) + ((long)rows.Length * Unsafe.SizeOf<TLanes>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int First, int End) RowsOf(int group) => (firsts[group], firsts[group + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref TLanes Row(int index) => ref rows[index * rowLength];

    /// <summary>The row after the last, to be filled in and then kept or not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref TLanes Draft()
    {
        if (Count == endings.Length)
        {
            Array.Resize(ref endings, 2 * Count);
            Array.Resize(ref rows, (2 * Count * rowLength) + 1);
        }

        return ref Row(Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Keep(ulong ending) => endings[Count++] = ending;

    /// <summary>Gives the new rows to a set. A set without any is left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Close(ulong set)
    {
        if (Count == firsts[SetCount])
        {
            return;
        }

        if (SetCount == sets.Length)
        {
            Array.Resize(ref sets, 2 * SetCount);
            Array.Resize(ref firsts, (2 * SetCount) + 1);
        }

        sets[SetCount++] = set;
        firsts[SetCount] = Count;
    }

    public void Clear() => (SetCount, Count) = (0, 0);

    /// <summary>Copies some of another layer's sets to the end of this one, which must have room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Append(RowLayer<TLanes> other, int firstGroup, int endGroup)
    {
        var (first, count) = (other.firsts[firstGroup], other.firsts[endGroup] - other.firsts[firstGroup]);
        Array.Copy(other.sets, firstGroup, sets, SetCount, endGroup - firstGroup);
        Array.Copy(other.endings, first, endings, Count, count);
        Array.Copy(other.rows, first * rowLength, rows, Count * rowLength, count * rowLength);
        for (var group = firstGroup; group < endGroup; group++)
        {
            firsts[++SetCount] = other.firsts[group + 1] - first + Count;
        }

        Count += count;
    }

    /// <summary>Frees what only the making of the next layer needs.</summary>
    public void ForgetEndings() => endings = [];
}
