using System.Runtime.CompilerServices;

namespace FlowShopMip.Heuristics;

/// <summary>Jobs that follow each other in a <see cref="RoundTrip"/>, by their steps from some origin; both included.</summary>
internal readonly record struct Leg(int First, int Last)
{
    public int Length => Last - First + 1;
}

/// <summary>The jobs and the depot in a ring, which can be cut into legs and put together otherwise.</summary>
internal sealed class RoundTrip(int count)
{
    private readonly int[] jobs = new int[count];
    private readonly int[] places = new int[count];
    private readonly int[] moved = new int[count];

    public int Count => jobs.Length;

    /// <summary>The jobs after the depot, which has the highest number.</summary>
    public int[] Order => [.. jobs.AsSpan(places[^1] + 1), .. jobs.AsSpan(0, places[^1])];

    public void Adopt(int[] order)
    {
        order.CopyTo(jobs, 0);
        jobs[^1] = order.Length;
        for (var place = 0; place < jobs.Length; place++)
        {
            places[jobs[place]] = place;
        }
    }

    /// <summary>The job that comes so many steps after another, within one lap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int After(int origin, int steps) => jobs[Wrapped(places[origin] + steps)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StepsBetween(int origin, int job) => Wrapped(places[job] - places[origin] + jobs.Length);

    /// <summary>Puts legs that cover the ring into this order. The longest stays where it is.</summary>
    public void Rearrange(int origin, ReadOnlySpan<Leg> legs)
    {
        var (longest, count, start) = (0, 0, places[origin]);
        for (var index = 1; index < legs.Length; index++)
        {
            longest = legs[index].Length > legs[longest].Length ? index : longest;
        }

        for (var index = 1; index < legs.Length; index++)
        {
            var leg = legs[(longest + index) % legs.Length];
            for (var step = leg.First; step <= leg.Last; step++)
            {
                moved[count++] = jobs[Wrapped(start + step)];
            }
        }

        var place = Wrapped(start + legs[longest].Last);
        foreach (var job in moved.AsSpan(0, count))
        {
            place = Wrapped(place + 1);
            (jobs[place], places[job]) = (job, place);
        }
    }

    public void CopyFrom(RoundTrip other)
    {
        other.jobs.CopyTo(jobs, 0);
        other.places.CopyTo(places, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Wrapped(int place) => place >= jobs.Length ? place - jobs.Length : place;
}
