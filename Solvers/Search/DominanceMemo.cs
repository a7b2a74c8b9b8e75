using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// Remembers, for each key (usually a set of jobs), the labels that no other label of that key beats in every
/// component. Keys are stored whole, so no hash collision can prune. When the memory limit is reached it stops learning
/// and still answers correctly. Threads may share it. Its memory is native, so that it goes back at once on disposal.
/// </summary>
internal sealed unsafe class DominanceMemo(long memoryLimit) : IDisposable
{
    private const int ShardBits = 6;
    private const long FirstChunkWords = 256;
    private const long LargestChunkWords = 1 << 18;

    // A slot is a record's address, with some bits of the hash above it to spare most visits to the wrong record.
    private const int AddressBits = 48;
    private const ulong AddressMask = (1UL << AddressBits) - 1;

    private readonly Shard?[] shards = new Shard?[1 << ShardBits];
    private long bytes;

    public long Bytes => bytes;

    /// <summary>
    /// Whether a remembered label is at most this one in every component. If not, this one is remembered.
    /// </summary>
    public bool IsDominated(ReadOnlySpan<ulong> key, ReadOnlySpan<long> label) => IsDominated(key, label, label);

    /// <summary>
    /// As above, where being at most the probe, which is no lower than the label, is enough to dominate it.
    /// </summary>
    /// <param name="key">Of one length throughout.</param>
    /// <param name="probe">Of one length for each key.</param>
    /// <param name="label">Empty to look without remembering.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsDominated(ReadOnlySpan<ulong> key, ReadOnlySpan<long> probe, ReadOnlySpan<long> label)
    {
        var hash = Hash(key);
        ref var home = ref shards[hash & ((1 << ShardBits) - 1)];
        var shard = home ?? Interlocked.CompareExchange(ref home, new(), null) ?? home;
        for (var wait = default(SpinWait); Interlocked.CompareExchange(ref shard.IsLocked, 1, 0) != 0;)
        {
            wait.SpinOnce(sleep1Threshold: -1);
        }

        try
        {
            var hasRoom = 2 * shard.Count < shard.Capacity || TryGrow(shard, key.Length);
            return shard.Capacity > 0 && Consult(shard, Find(shard, key, hash), hash, key, probe, label, hasRoom);
        }
        finally
        {
            Volatile.Write(ref shard.IsLocked, 0);
        }
    }

    public void Dispose()
    {
        foreach (var shard in shards)
        {
            shard?.Chunks.ForEach(chunk => NativeMemory.Free((void*)chunk));
            NativeMemory.Free(shard is null ? null : shard.Slots);
        }

        Array.Clear(shards);
    }

    private static ulong Hash(ReadOnlySpan<ulong> key)
    {
        ulong hash = 1;
        foreach (var word in key)
        {
            hash = SeededRandom.Mix(hash + word);
        }

        return hash;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong* Find(Shard shard, ReadOnlySpan<ulong> key, ulong hash)
    {
        for (var index = hash >> ShardBits; ; index++)
        {
            var slot = shard.Slots + (index & (ulong)(shard.Capacity - 1));
            if (
                *slot == 0
                || ((*slot ^ hash) <= AddressMask && key.SequenceEqual(new((ulong*)(*slot & AddressMask), key.Length)))
            )
            {
                return slot;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsAtMost(ReadOnlySpan<long> left, ReadOnlySpan<long> right)
    {
        for (var index = 0; index < left.Length; index++)
        {
            if (left[index] > right[index])
            {
                return false;
            }
        }

        return true;
    }

    // A record is the key, a count and a capacity, and then the labels.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Consult(
        Shard shard,
        ulong* slot,
        ulong hash,
        ReadOnlySpan<ulong> key,
        ReadOnlySpan<long> probe,
        ReadOnlySpan<long> label,
        bool hasRoom
    )
    {
        var header = *slot == 0 ? null : (Header*)((long*)(*slot & AddressMask) + key.Length);
        var (count, width) = (header is null ? 0 : header->Count, probe.Length);
        var labels = new Span<long>(header + 1, count * width);
        for (var start = 0; start < labels.Length; start += width)
        {
            if (IsAtMost(labels.Slice(start, width), probe))
            {
                return true;
            }
        }

        if (label.IsEmpty || (header is null && !hasRoom))
        {
            return false;
        }

        for (var start = labels.Length - width; start >= 0; start -= width)
        {
            if (IsAtMost(label, labels.Slice(start, width)))
            {
                labels.Slice(--count * width, width).CopyTo(labels[start..]);
            }
        }

        if (header is null || count == header->Capacity)
        {
            var capacity = Math.Max(1, 2 * count);
            var record = Allocate(shard, key.Length + 1 + ((long)capacity * width));
            if (record is null)
            {
                return false;
            }

            shard.Count += header is null ? 1 : 0;
            key.CopyTo(new(record, key.Length));
            header = (Header*)(record + key.Length);
            header->Capacity = capacity;
            labels.CopyTo(new(header + 1, labels.Length));
            *slot = (hash & ~AddressMask) | (ulong)record;
        }

        label.CopyTo(new((long*)(header + 1) + (count * width), width));
        header->Count = count + 1;
        return false;
    }

    private long* Allocate(Shard shard, long words)
    {
        if (words > shard.FreeWords)
        {
            var chunkWords = Math.Max(
                words,
                Math.Min(LargestChunkWords, FirstChunkWords << Math.Min(20, shard.Chunks.Count))
            );
            if (!TryReserve(chunkWords))
            {
                return null;
            }

            shard.Free = (long*)NativeMemory.Alloc((nuint)chunkWords, sizeof(long));
            shard.FreeWords = chunkWords;
            shard.Chunks.Add((nint)shard.Free);
            if ((ulong)(shard.Free + chunkWords) > AddressMask)
            {
                shard.FreeWords = 0;
                return null;
            }
        }

        shard.FreeWords -= words;
        return (shard.Free += words) - words;
    }

    private bool TryGrow(Shard shard, int keyLength)
    {
        var (oldCapacity, capacity) = (shard.Capacity, Math.Max(16, 2 * shard.Capacity));
        if (!TryReserve(capacity - oldCapacity))
        {
            return false;
        }

        var old = shard.Slots;
        shard.Slots = (ulong*)NativeMemory.AllocZeroed((nuint)capacity, sizeof(ulong));
        shard.Capacity = capacity;
        for (long index = 0; index < oldCapacity; index++)
        {
            if (old[index] != 0)
            {
                var key = new ReadOnlySpan<ulong>((ulong*)(old[index] & AddressMask), keyLength);
                *Find(shard, key, Hash(key)) = old[index];
            }
        }

        NativeMemory.Free(old);
        return true;
    }

    private bool TryReserve(long words)
    {
        var wanted = words * sizeof(long);
        for (var used = Volatile.Read(ref bytes); used + wanted <= memoryLimit; used = Volatile.Read(ref bytes))
        {
            if (Interlocked.CompareExchange(ref bytes, used + wanted, used) == used)
            {
                return true;
            }
        }

        return false;
    }

    private struct Header
    {
        public int Count;
        public int Capacity;
    }

    private sealed class Shard
    {
        public readonly List<nint> Chunks = [];
        public int IsLocked;
        public ulong* Slots;
        public long Capacity;
        public long Count;
        public long* Free;
        public long FreeWords;
    }
}
