using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// After some number of stops: for each wear and work in a range, the least tardiness less prices.
/// </summary>
internal sealed class PeriodCells(int low, int high, int limit)
{
    public const int Unreachable = 1 << 30;

    private readonly int stride = high - low + 1 + Vector<int>.Count;

    public int Low => low;

    public int High => high;

    public int[] Cells { get; } = new int[(limit + 1) * (high - low + 1 + Vector<int>.Count)];

    public Span<int> Row(int wear) => Cells.AsSpan(wear * stride, high - low + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int At(int wear, int work) => work < low || work > high ? Unreachable : Cells[(wear * stride) + work - low];
}
