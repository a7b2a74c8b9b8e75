using System.Runtime.CompilerServices;

namespace FlowShopMip.Problems;

/// <summary>For inner loops whose comparisons the processor cannot predict. The difference must not overflow.</summary>
internal static class Branchless
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Max(long a, long b) => a - ((a - b) & ((a - b) >> 63));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Min(long a, long b) => b + ((a - b) & ((a - b) >> 63));
}
