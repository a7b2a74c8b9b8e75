using System.Runtime.CompilerServices;
using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// Shortens a round trip by chains of exchanges of two neighbouring legs, the one move of three arcs that turns no leg
/// round. A chain opens the trip after a job, and goes on while the arcs taken out cost more than those put in.
/// </summary>
internal sealed class LegExchanges(PricedDistances costs, long seed, Func<bool> shouldStop)
{
    private const int LongestChain = 8;
    private const int MostLegs = 1 + (2 * LongestChain);

    private readonly Distances distances = costs.Distances;
    private readonly Successor[][] nearest = costs.Nearest(shouldStop);
    private readonly SeededRandom random = new(seed);
    private readonly RoundTrip trip = new(costs.Distances.KindOf.Length);
    private readonly RoundTrip kept = new(costs.Distances.KindOf.Length);
    private readonly Queue<int> unsettled = new();
    private readonly bool[] isUnsettled = new bool[costs.Distances.KindOf.Length];

    // The job at which the open path begins.
    private int origin;

    public long Makespan { get; private set; }

    public int[] Order => trip.Order;

    /// <summary>Starts from an order, and improves it until no chain does.</summary>
    public void Adopt(int[] order)
    {
        trip.Adopt(order);
        Makespan = costs.Paid;
        for (var job = 0; job < trip.Count; job++)
        {
            Makespan += costs.CostOfJobs(job, trip.After(job, 1));
            Unsettle(job);
        }

        Settle();
    }

    /// <summary>Disturbs the trip and improves it again. It goes back if that makes it longer.</summary>
    public void Kick()
    {
        var before = Makespan;
        kept.CopyFrom(trip);
        CrossTwoBridges();
        Settle();
        if (Makespan > before)
        {
            trip.CopyFrom(kept);
            Makespan = before;
        }
    }

    // Cuts four arcs, of which a cheap arc ties the first to the third and the second to the fourth.
    private void CrossTwoBridges()
    {
        origin = random.Below(trip.Count);
        var third = StepsToRandomSuccessor(trip.Count - 1);
        var second = third < 2 ? 0 : 1 + random.Below(third - 1);
        var fourth = second == 0 ? 0 : StepsToRandomSuccessor(second - 1);
        Span<int> cuts = [third, second, fourth];
        cuts.Sort();
        if (cuts[0] > 0 && cuts[0] < cuts[1] && cuts[1] < cuts[2])
        {
            Apply([
                new(cuts[2], trip.Count - 1),
                new(cuts[1], cuts[2] - 1),
                new(cuts[0], cuts[1] - 1),
                new(0, cuts[0] - 1),
            ]);
        }
    }

    private int StepsToRandomSuccessor(int step)
    {
        var successors = nearest[distances.KindOf[trip.After(origin, step)]];
        return trip.StepsBetween(origin, AnyOf(successors[random.Below(successors.Length)].Kind));
    }

    private void Settle()
    {
        for (var turn = 1; unsettled.TryDequeue(out var job); turn++)
        {
            isUnsettled[job] = false;
            if (turn % 16 == 0 && shouldStop())
            {
                unsettled.Clear();
                Array.Clear(isUnsettled);
                return;
            }

            TryChain(job);
        }
    }

    private void TryChain(int job)
    {
        Span<Leg> path = stackalloc Leg[MostLegs];
        origin = trip.After(job, 1);
        path[0] = new(0, trip.Count - 1);
        var gain = costs.CostOfJobs(job, origin);
        for (var legs = 1; legs < MostLegs; legs += 2)
        {
            if (BestExchange(path[..legs], gain) is not var (first, second, openGain, closes))
            {
                return;
            }

            // Legs are cut in two before both jobs, and what follows the first goes to the end.
            var firstLeg = Split(path, legs, first);
            var secondLeg = Split(path, legs + 1, second);
            path[firstLeg..secondLeg].Reverse();
            path[secondLeg..(legs + 2)].Reverse();
            path[firstLeg..(legs + 2)].Reverse();
            if (closes)
            {
                Apply(path[..(legs + 2)]);
                return;
            }

            gain = openGain;
        }
    }

    // The path's end gets a successor within the path, and that job's predecessor gets one further on.
    private (int First, int Second, long Gain, bool Closes)? BestExchange(ReadOnlySpan<Leg> path, long gain)
    {
        (int First, int Second, long Gain, bool Closes) best = default;
        foreach (var (firstKind, firstCost) in nearest[distances.KindOf[trip.After(origin, path[^1].Last)]])
        {
            if (firstCost >= gain)
            {
                break;
            }

            var first = trip.StepsBetween(origin, AnyOf(firstKind));
            if (RankIn(path, first) is not (>= 0 and var firstRank))
            {
                continue;
            }

            var bereft = distances.KindOf[trip.After(origin, first - 1)];
            var halfGain = gain - firstCost + costs.Cost(bereft, firstKind);
            foreach (var (secondKind, secondCost) in nearest[bereft])
            {
                if (secondCost >= halfGain)
                {
                    break;
                }

                var second = trip.StepsBetween(origin, AnyOf(secondKind));
                if (RankIn(path, second) > firstRank)
                {
                    var end = distances.KindOf[trip.After(origin, second - 1)];
                    var openGain = halfGain - secondCost + costs.Cost(end, secondKind);
                    if (openGain > costs.Cost(end, distances.KindOf[origin]))
                    {
                        return (first, second, openGain, true);
                    }

                    best = openGain > best.Gain ? (first, second, openGain, false) : best;
                }
            }
        }

        return best.Gain > 0 ? best : null;
    }

    /// <summary>Where a step comes in the path; −1 if it begins a leg, since a chain keeps the arcs that it adds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int RankIn(ReadOnlySpan<Leg> path, int step)
    {
        var rank = 0;
        foreach (var leg in path)
        {
            if (step > leg.First && step <= leg.Last)
            {
                return rank + step - leg.First;
            }

            rank += leg.Length;
        }

        return -1;
    }

    /// <summary>Makes a step the first of a new leg, and returns that leg's index.</summary>
    private static int Split(Span<Leg> path, int legs, int step)
    {
        var index = legs;
        for (; step <= path[index - 1].First || step > path[index - 1].Last; index--)
        {
            path[index] = path[index - 1];
        }

        path[index] = path[index - 1] with { First = step };
        path[index - 1] = path[index - 1] with { Last = step - 1 };
        return index;
    }

    private void Apply(ReadOnlySpan<Leg> legs)
    {
        for (var index = 0; index < legs.Length; index++)
        {
            var last = trip.After(origin, legs[index].Last);
            var next = trip.After(origin, legs[(index + 1) % legs.Length].First);
            Makespan += costs.CostOfJobs(last, next) - costs.CostOfJobs(last, trip.After(last, 1));
            Unsettle(last);
        }

        trip.Rearrange(origin, legs);
    }

    private void Unsettle(int job)
    {
        if (!isUnsettled[job])
        {
            isUnsettled[job] = true;
            unsettled.Enqueue(job);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AnyOf(int kind) =>
        distances.Members[kind] is var jobs && jobs.Length == 1 ? jobs[0] : jobs[random.Below(jobs.Length)];
}
