using System.Runtime.CompilerServices;

namespace FlowShopMip.Problems;

/// <summary>
/// A buffer, as the time until which each of its places is taken. Jobs that go on to different machines leave in any
/// order, so the places are a heap with the first to come free in front.
/// </summary>
internal static class BufferPlaces
{
    /// <summary>When a job leaves the machine: as soon as a place is free, or else when it goes on.</summary>
    /// <param name="places">The job takes one if it can.</param>
    /// <param name="end">When its operation ends.</param>
    /// <param name="goesOn">When its next one starts.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Admit(Span<long> places, long end, long goesOn)
    {
        if (places.IsEmpty || goesOn <= Math.Max(end, places[0]))
        {
            return goesOn;
        }

        var (leaves, hole) = (Math.Max(end, places[0]), 0);
        for (var child = 1; child < places.Length; child = (2 * hole) + 1)
        {
            child += child + 1 < places.Length && places[child + 1] < places[child] ? 1 : 0;
            if (places[child] >= goesOn)
            {
                break;
            }

            places[hole] = places[child];
            hole = child;
        }

        places[hole] = goesOn;
        return leaves;
    }
}
