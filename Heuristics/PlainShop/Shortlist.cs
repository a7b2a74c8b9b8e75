using System.Runtime.CompilerServices;

namespace FlowShopMip.Heuristics;

/// <summary>Keeps the entries of least score, in time that is linear in how many are offered.</summary>
internal sealed class Shortlist(int size)
{
    // An entry is one number that orders by score, and then by item.
    private readonly long[] entries = new long[(2 * size) + 1];
    private int count;

    /// <summary>Only lower scores can still get on the list.</summary>
    public float Threshold { get; private set; } = float.PositiveInfinity;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(float score, uint item)
    {
        entries[count++] = ((long)Ordered(BitConverter.SingleToInt32Bits(score)) << 32) | item;
        if (count == entries.Length)
        {
            Trim();
        }
    }

    /// <summary>
    /// Empties the list. The entries, each a score's bits above an item, hold until the next is added.
    /// </summary>
    public Span<long> Take()
    {
        if (count > size)
        {
            Trim();
        }

        var taken = entries.AsSpan(0, count);
        count = 0;
        Threshold = float.PositiveInfinity;
        return taken;
    }

    /// <summary>Turns the bits of a float into an integer of the same order, and back.</summary>
    private static int Ordered(int bits) => bits ^ ((bits >> 31) & int.MaxValue);

    // Hoare's selection.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Trim()
    {
        var all = entries.AsSpan(0, count);
        var (low, high) = (0, count - 1);
        while (low < high)
        {
            var middle = low + ((high - low) / 2);
            var pivot = all[middle];
            all[middle] = all[high];
            var split = low;
            for (var index = low; index < high; index++)
            {
                var entry = all[index];
                all[index] = all[split];
                all[split] = entry;
                split += entry < pivot ? 1 : 0;
            }

            all[high] = all[split];
            all[split] = pivot;
            low = split <= size ? split + 1 : low;
            high = split >= size ? split - 1 : high;
        }

        Threshold = BitConverter.Int32BitsToSingle(Ordered((int)(all[size] >> 32)));
        count = size;
    }
}
