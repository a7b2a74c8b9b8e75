using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>All the states that were reached for one set of jobs, before they are compared.</summary>
internal sealed class Candidates(int stateLength)
{
    private long[] states = new long[64 * stateLength];
    private long[] ranks = new long[64];
    private int[] numbers = new int[64];
    private Origin[] origins = new Origin[64];

    public int Count { get; set; }

    /// <summary>The state that is being extended.</summary>
    public int Parent { get; set; }

    /// <param name="state">It is copied.</param>
    /// <param name="placement">What led to it.</param>
    /// <param name="rank">A state is only compared with those of no higher rank, which should dominate it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<long> state, Placement placement, long rank)
    {
        if (Count == ranks.Length)
        {
            Grow();
        }

        state.CopyTo(states.AsSpan(Count * stateLength));
        ranks[Count] = rank;
        numbers[Count] = Count;
        origins[Count++] = new(Parent, placement);
    }

    /// <summary>The candidates' numbers by rank. The caller may overwrite them.</summary>
    public Span<int> Sorted()
    {
        Array.Sort(ranks, numbers, 0, Count);
        return numbers.AsSpan(0, Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<long> State(int number) => states.AsSpan(number * stateLength, stateLength);

    public Origin OriginOf(int number) => origins[number];

    private void Grow()
    {
        Array.Resize(ref states, 2 * states.Length);
        Array.Resize(ref ranks, 2 * Count);
        Array.Resize(ref numbers, 2 * Count);
        Array.Resize(ref origins, 2 * Count);
    }
}
