namespace FlowShopMip.Problems;

/// <summary>
/// The SplitMix64 generator. <see cref="Random"/> does not promise the same numbers on every runtime version.
/// </summary>
internal sealed class SeededRandom(long seed)
{
    private ulong state = (ulong)seed;

    public ulong NextBits()
    {
        state += 0x9E3779B97F4A7C15;
        return Mix(state);
    }

    /// <summary>Scrambles a word so that every input bit affects every output bit.</summary>
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>Uniform on 0 .. count − 1.</summary>
    public int Below(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    /// <summary>Uniform on low .. high, both included.</summary>
    public long Between(long low, long high) => low + (long)Math.BigMul(NextBits(), (ulong)(high - low + 1), out _);

    /// <summary>Uniform on [0, 1).</summary>
    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    public void Shuffle<T>(Span<T> items)
    {
        for (var last = items.Length - 1; last > 0; last--)
        {
            var other = Below(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }
}
