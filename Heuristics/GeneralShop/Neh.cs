using System.Runtime.CompilerServices;
using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// Nawaz, Enscore and Ham (1983): inserts the jobs one by one, each where it costs least. If it is stopped, the jobs
/// that are left keep their order at the end.
/// </summary>
internal static class Neh
{
    /// <summary>Where to put the last job of a partial order, from the given position on.</summary>
    internal delegate int Insertion(Span<int> partial, int earliest);

    public static int[] Order(Shop shop, CancellationToken stop) =>
        Order(
            shop,
            shop.IsPlainMakespan ? Accelerated(shop)
                : BlockingShop.Fits(shop) ? BlockingShop.Insertion(shop)
                : Timed(shop, stop),
            stop
        );

    internal static int[] Order(Shop shop, Insertion best, CancellationToken stop)
    {
        var order = ShopOrders.NehSeed(shop);
        for (var placed = 1; placed < order.Length && !stop.IsCancellationRequested; placed++)
        {
            var partial = order.AsSpan(0, placed + 1);
            var earliest = 1 + partial.LastIndexOfAny(shop.Precedence.Predecessors[order[placed]]);
            JobOrders.Move(partial, placed, best(partial, earliest));
        }

        return order;
    }

    /// <summary>Times every insertion in full, from the state that the jobs before it leave.</summary>
    internal static Insertion Timed(Shop shop, CancellationToken stop)
    {
        var (walk, lastStage) = (IJobWalk.Of(shop), shop.Stages.MachinesOf(shop.Stages.Count - 1));
        var (prefix, state) = (new long[shop.States.Width], new long[shop.States.Width]);
        return (partial, earliest) =>
        {
            var (job, last) = (partial[^1], partial.Length - 1);
            var (best, bestPosition) = ((long.MaxValue, long.MaxValue, long.MaxValue), last);
            Array.Clear(prefix);
            for (var position = 0; position <= last && !stop.IsCancellationRequested; position++)
            {
                if (position >= earliest)
                {
                    prefix.CopyTo(state, 0);
                    walk.Append(state, job);
                    for (var next = position; next < last && Score(state).CompareTo(best) < 0; next++)
                    {
                        walk.Append(state, partial[next]);
                    }

                    (best, bestPosition) =
                        Score(state).CompareTo(best) < 0 ? (Score(state), position) : (best, bestPosition);
                }

                walk.Append(prefix, partial[position]);
            }

            return bestPosition;
        };

        // Due dates leave many insertions at one cost, and then the one that ends first leaves the most room.
        (long, long, long) Score(long[] of)
        {
            long ends = 0;
            foreach (var machine in lastStage)
            {
                ends += of[StateLayout.FirstClockSlot + machine];
            }

            return (of[StateLayout.OverrunSlot], of[StateLayout.CostSlot], ends);
        }
    }

    /// <summary>Taillard (1990): the makespans of all insertions at once, from the paths before and after each.</summary>
    internal static Insertion Accelerated(Shop shop)
    {
        var m = shop.MachineCount;
        var times = Vectors.Of(shop.JobCount * m, index => shop.Machines[index % m].P[index / m]);
        var (tails, heads) = (new long[(shop.JobCount + 1) * m], new long[m]);
        return (partial, _) => BestInsertion(partial, times, heads, tails);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int BestInsertion(Span<int> partial, long[] times, long[] heads, long[] tails)
    {
        var (m, last) = (heads.Length, partial.Length - 1);
        Array.Clear(tails, last * m, m);
        for (var position = last - 1; position >= 0; position--)
        {
            long tail = 0;
            for (var machine = m - 1; machine >= 0; machine--)
            {
                tail = Math.Max(tail, tails[((position + 1) * m) + machine]) + times[(partial[position] * m) + machine];
                tails[(position * m) + machine] = tail;
            }
        }

        Array.Clear(heads);
        var (best, bestPosition) = (long.MaxValue, last);
        for (var position = 0; position <= last; position++)
        {
            var (end, makespan, head) = (0L, 0L, 0L);
            for (var machine = 0; machine < m; machine++)
            {
                end = Math.Max(end, heads[machine]) + times[(partial[last] * m) + machine];
                makespan = Math.Max(makespan, end + tails[(position * m) + machine]);
                head = Math.Max(head, heads[machine]) + times[(partial[position] * m) + machine];
                heads[machine] = head;
            }

            (best, bestPosition) = makespan < best ? (makespan, position) : (best, bestPosition);
        }

        return bestPosition;
    }
}
