using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>A set of any number of jobs, as bits that also serve as a memo key.</summary>
internal readonly struct JobSet(int capacity)
{
    public ulong[] Words { get; } = new ulong[(capacity + 63) / 64];

    public static ulong WordOf(int[] jobs) => jobs.Aggregate(0UL, (word, job) => word | (1UL << job));

    public static JobSet Full(int count, int capacity = 0)
    {
        var set = new JobSet(Math.Max(count, capacity));
        for (var job = 0; job < count; job++)
        {
            set.Flip(job);
        }

        return set;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int job) => (Words[job >> 6] & (1UL << job)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Flip(int job) => Words[job >> 6] ^= 1UL << job;

    /// <summary>
    /// Whether a job that is just like this one and has a lower number is a member, and so can go in its place.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HoldsEarlierTwin(Twins twins, int job) =>
        twins.Earlier[job] is var twin and not Twins.None && Contains(twin);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long SumOf(long[] values)
    {
        long sum = 0;
        foreach (var job in this)
        {
            sum += values[job];
        }

        return sum;
    }

    /// <summary>Copies the members, as they stand in the order, to the buffer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> Filter(int[] order, int[] buffer)
    {
        var count = 0;
        foreach (var job in order)
        {
            buffer[count] = job;
            count += (int)(Words[job >> 6] >> job) & 1;
        }

        return buffer.AsSpan(0, count);
    }

    public Enumerator GetEnumerator() => new(Words);

    internal struct Enumerator(ulong[] words)
    {
        private int index = -1;
        private ulong bits;

        public int Current { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            while (bits == 0)
            {
                if (++index == words.Length)
                {
                    return false;
                }

                bits = words[index];
            }

            Current = (index << 6) + BitOperations.TrailingZeroCount(bits);
            bits &= bits - 1;
            return true;
        }
    }
}
