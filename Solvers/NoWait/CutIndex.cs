using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>Finds the cuts that an arc counts in.</summary>
internal sealed class CutIndex
{
    private readonly int words;
    private readonly ulong[] bits;
    private readonly int[] found;

    public CutIndex(Subtour[] cuts, int kinds)
    {
        words = (cuts.Length + 63) / 64;
        (bits, found) = (new ulong[kinds * words], new int[cuts.Length]);
        for (var cut = 0; cut < cuts.Length; cut++)
        {
            foreach (var kind in cuts[cut].Kinds)
            {
                bits[(kind * words) + (cut / 64)] |= 1UL << cut;
            }
        }
    }

    /// <summary>The cuts that hold both kinds. The next call overwrites them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Holding(int from, int to)
    {
        var count = 0;
        for (var word = 0; word < words; word++)
        {
            for (var both = bits[(from * words) + word] & bits[(to * words) + word]; both != 0; both &= both - 1)
            {
                found[count++] = (64 * word) + BitOperations.TrailingZeroCount(both);
            }
        }

        return found.AsSpan(0, count);
    }
}
