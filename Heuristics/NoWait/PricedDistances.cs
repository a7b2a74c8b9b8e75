using System.Runtime.CompilerServices;
using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// Distances less a price for leaving each kind and one for entering it. Every round trip pays the same prices, so the
/// same trips are shortest; but with good prices, an arc's cost tells whether a short trip uses it.
/// </summary>
internal sealed class PricedDistances(Distances distances, long[] leaving, long[] entering)
{
    private const int NearestCount = 7;

    // Below this the other machines hold the busiest up so often that their idle time guides better.
    private const double StandingOut = 1.1;

    private Successor[][]? nearest;
    private object? gate;

    public Distances Distances => distances;

    public long[] Entering => entering;

    /// <summary>A makespan is this plus its arcs' costs. So if no arc costs less than 0, this is a bound.</summary>
    public long Paid { get; } = Total(distances, leaving, entering);

    /// <summary>
    /// Prices at which an arc costs the idle time between its jobs: the mean of all machines', or the busiest one's if
    /// that stands out.
    /// </summary>
    public static PricedDistances ByIdleTime(Distances distances)
    {
        var machines = distances.Shop.MachineCount;
        var busiest = Enumerable.Range(0, machines).Select(machine => Over(machine, 1)).MaxBy(costs => costs.Paid)!;
        var mean = Over(0, machines);
        return busiest.Paid > StandingOut * mean.Paid ? busiest : mean;

        PricedDistances Over(int first, int count) =>
            new(
                distances,
                Vectors.Of(distances.Count, kind => Mean(distances.Tail(kind).Slice(first, count))),
                Vectors.Of(distances.Count, kind => Mean(distances.Head(kind).Slice(first, count)))
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Cost(int from, int to) => distances.Between(from, to) - leaving[from] - entering[to];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostOfJobs(int from, int to) => Cost(distances.KindOf[from], distances.KindOf[to]);

    /// <summary>Each kind's few cheapest successors, with the costs of those arcs. One thread finds them, once.</summary>
    public Successor[][] Nearest(Func<bool> isLate) =>
        LazyInitializer.EnsureInitialized(ref nearest, ref gate, () => FindNearest(isLate));

    private static long Mean(ReadOnlySpan<long> times)
    {
        long sum = 0;
        foreach (var time in times)
        {
            sum += time;
        }

        return sum / times.Length;
    }

    private static long Total(Distances distances, long[] leaving, long[] entering)
    {
        Int128 total = distances.Offset;
        for (var kind = 0; kind < distances.Count; kind++)
        {
            total += Math.BigMul(leaving[kind] + entering[kind], (long)distances.Sizes[kind]);
        }

        return checked((long)total);
    }

    private Successor[][] FindNearest(Func<bool> isLate)
    {
        var tree = new SuccessorTree(distances, entering, JobOrders.Identity(distances.Count));
        return Vectors.Of(
            distances.Count,
            from =>
                Array.ConvertAll(
                    tree.Cheap(from, NearestCount, isLate()),
                    next => next with { Cost = next.Cost - leaving[from] }
                )
        );
    }
}
