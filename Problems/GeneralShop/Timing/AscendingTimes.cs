using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShopMip.Problems;

/// <summary>Ascending times from 0 up, with a table that finds one in a step or two however many there are.</summary>
internal sealed class AscendingTimes
{
    private readonly long[] times;
    private readonly int shift;

    // How many times lie before each bucket of 2 ^ shift ticks. The last bucket has no end.
    private readonly int[] before;

    public AscendingTimes(long[] times)
    {
        this.times = times;
        var reach = times.LastOrDefault(time => time < Calendar.Never);
        shift = BitOperations.Log2((ulong)(reach / (times.Length + 256)) | 1);
        before = new int[(reach >> shift) + 3];
        for (int bucket = 1, index = 0; bucket < before.Length - 1; bucket++)
        {
            while (index < times.Length && times[index] >> shift < bucket)
            {
                index++;
            }

            before[bucket] = index;
        }

        before[^1] = times.Length;
    }

    public int Count => times.Length;

    public long this[int index] => times[index];

    /// <summary>The index of the first time above this one, or the count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstAbove(long time)
    {
        var bucket = (int)Math.Clamp(time >> shift, 0, before.Length - 2);
        var (low, high) = (before[bucket], before[bucket + 1]);
        while (low < high)
        {
            var middle = (low + high) >> 1;
            (low, high) = times[middle] > time ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}
