using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

internal readonly record struct Nonzero(int Index, double Value);

/// <summary>Sparse vectors in one array, written one after the other.</summary>
internal sealed class SparseLines
{
    private Nonzero[] entries = new Nonzero[256];
    private int[] starts = new int[64];
    private int used;

    public int Count { get; private set; }

    public int Entries => used;

    public ReadOnlySpan<Nonzero> this[int line]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => entries.AsSpan(starts[line], starts[line + 1] - starts[line]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, double value)
    {
        if (used == entries.Length)
        {
            Array.Resize(ref entries, 2 * used);
        }

        entries[used++] = new(index, value);
    }

    public void EndLine()
    {
        if (++Count == starts.Length)
        {
            Array.Resize(ref starts, 2 * Count);
        }

        starts[Count] = used;
    }

    public void Truncate(int lines) => (Count, used) = (lines, starts[lines]);

    /// <summary>Becomes the transpose of other lines, whose indices are below a count.</summary>
    public void Transpose(SparseLines other, int count)
    {
        (Count, used) = (count, other.used);
        entries = entries.Length < used ? new Nonzero[2 * used] : entries;
        starts = starts.Length < count + 2 ? new int[2 * (count + 2)] : starts;
        Array.Clear(starts, 0, count + 2);
        foreach (var entry in other.entries.AsSpan(0, used))
        {
            starts[entry.Index + 2]++;
        }

        for (var line = 2; line <= count; line++)
        {
            starts[line] += starts[line - 1];
        }

        for (var line = 0; line < other.Count; line++)
        {
            foreach (var (index, value) in other[line])
            {
                entries[starts[index + 1]++] = new(line, value);
            }
        }
    }

    public void Renumber(Func<int, int> newIndex)
    {
        foreach (ref var entry in entries.AsSpan(0, used))
        {
            entry = entry with { Index = newIndex(entry.Index) };
        }
    }

    /// <summary>Takes a multiple of a line off a dense vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Subtract(int line, double factor, double[] vector)
    {
        foreach (ref readonly var entry in this[line])
        {
            vector[entry.Index] -= factor * entry.Value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(int line, double[] vector)
    {
        double sum = 0;
        foreach (ref readonly var entry in this[line])
        {
            sum += entry.Value * vector[entry.Index];
        }

        return sum;
    }
}
