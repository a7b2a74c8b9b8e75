using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// Fixes jobs from the end, where the late jobs are that decide the cost. The first move picks the
/// number of stops, and each later one is 2 · job, plus 1 if a stop comes just before it. That fixes the suffix on
/// machine 1, so its tardiness is a function of when the prefix frees machine 2.
/// </summary>
internal sealed class BackwardTree : ISearchTree
{
    private readonly FlexibleShop shop;
    private readonly LagTable table;
    private readonly PeriodTable? periods;
    private readonly int[] laterAlike;
    private readonly SolveRun run;
    private readonly DominanceMemo memo;
    private readonly JobSet unscheduled;
    private readonly Prefix[] prefixes;
    private readonly SuffixCost[] costs;
    private readonly int[] order;
    private readonly int[] johnsonOrder;
    private readonly int[] buffer;
    private readonly long[] freeWithout;
    private readonly ulong[] key;
    private readonly long[] label;
    private readonly long[] probe;
    private readonly long limit;
    private readonly long leastPeriod;
    private long leastP2;
    private int depth = -1;

    public BackwardTree(FlexibleShop shop, LagTable table, PeriodTable? periods, SolveRun run, DominanceMemo memo)
    {
        this.periods = periods;
        laterAlike = LaterAlike(shop);
        (this.shop, this.table, this.run, this.memo) = (shop, table, run, memo);
        var count = shop.JobCount;
        (unscheduled, johnsonOrder) = (JobSet.Full(count), JobOrders.Johnson(shop.P1, shop.P2));
        (prefixes, costs) = (new Prefix[count + 1], Vectors.Of(count + 1, jobs => new SuffixCost(jobs)));
        (order, buffer, freeWithout) = (new int[count], new int[count + 1], new long[count]);
        (key, label, probe) = (new ulong[unscheduled.Words.Length + 1], new long[count + 2], new long[count + 2]);

        // Stops that take no time need not be counted. Others come only when the next job does not fit.
        limit = shop.StopLength == 0 ? shop.P1.Sum() : Math.Min(shop.WorkLimit, shop.P1.Sum());
        leastPeriod = limit - shop.P1.Max() + 1;
    }

    private int JobsLeft => order.Length - depth;

    public void Push(int move)
    {
        if (depth < 0)
        {
            var overdue = table.Shop.Overdue;
            prefixes[0] = new(
                shop.P1.Sum(),
                move,
                limit,
                table.Shop.TotalWork,
                table.Prices.Sum(price => (long)price),
                overdue,
                periods?.Shop.TotalWork ?? 0,
                periods?.Prices.Sum(price => (long)price) ?? 0
            );
        }
        else
        {
            Prepend(move, LeastMakespanWithout(move / 2));
            unscheduled.Flip(order[JobsLeft - 1] = move / 2);
        }

        depth++;
    }

    public void Pop()
    {
        if (--depth >= 0)
        {
            unscheduled.Flip(order[JobsLeft - 1]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Expand(long cutoff, BranchList branches)
    {
        if (depth < 0)
        {
            AddStopCounts(branches);
        }
        else if (JobsLeft == 0)
        {
            run.Offer(order);
        }
        else if (!IsDominated(cutoff))
        {
            FindMakespansWithoutEach();
            foreach (var job in unscheduled)
            {
                if (laterAlike[job] is var later and not Twins.None && unscheduled.Contains(later))
                {
                    continue;
                }

                for (var move = 2 * job; move < (2 * job) + 2; move++)
                {
                    if (IsAllowed(move) && Bound(move, cutoff) is var bound && bound < cutoff)
                    {
                        branches.Add(move, bound, -shop.Due[job]);
                    }
                }
            }
        }
    }

    // Of jobs with the same times, the one that is due later goes later.
    private static int[] LaterAlike(FlexibleShop shop)
    {
        var byDue = JobOrders.Descending(shop.Due);
        var alike = new Twins(shop.JobCount, rank => [shop.P1[byDue[rank]], shop.P2[byDue[rank]]]);
        return Array.ConvertAll(
            JobOrders.Ranks(byDue),
            rank => alike.Earlier[rank] is var other and not Twins.None ? byDue[other] : Twins.None
        );
    }

    private void AddStopCounts(BranchList branches)
    {
        var work = shop.P1.Sum();
        for (
            var stops = 0;
            stops < order.Length && stops * leastPeriod <= work && (stops == 0 || limit < work);
            stops++
        )
        {
            if (work <= (stops + 1) * limit)
            {
                branches.Add(stops, 0, stops);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsAllowed(int move)
    {
        ref var prefix = ref prefixes[depth];
        var (p1, work) = (shop.P1[move / 2], prefix.Work - shop.P1[move / 2]);
        return p1 <= prefix.Room
            && (
                move % 2 == 0
                    ? work <= (prefix.Stops * limit) + prefix.Room - p1 && work >= prefix.Stops * leastPeriod
                    : prefix.Stops > 0
                        && work <= prefix.Stops * limit
                        && work > ((prefix.Stops - 1) * leastPeriod) + limit - p1
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Prepend(int move, (long Makespan, long LeastP2) rest)
    {
        var (job, stop, own) = (move / 2, move % 2, prefixes[depth]);
        var prefix = prefixes[depth + 1] = new(
            own.Work - shop.P1[job],
            own.Stops - stop,
            stop == 1 ? limit : own.Room - shop.P1[job],
            own.CoarseWork - table.Shop.P1[job],
            own.Prices - table.Prices[job],
            own.Overdue - Math.Max(0, -shop.Due[job]),
            own.PeriodWork - (periods?.Shop.P1[job] ?? 0),
            own.PeriodPrices - (periods?.Prices[job] ?? 0)
        );
        var arrival = own.Work + (own.Stops * shop.StopLength);
        var free = Math.Max(rest.Makespan, prefix.Work + (prefix.Stops * shop.StopLength) + rest.LeastP2);
        costs[depth + 1].Prepend(costs[depth], Math.Max(arrival, free), shop.P2[job], shop.Due[job]);
        return Math.Max(arrival, free);
    }

    // The prefix costs at least the table's cheapest path to the lag that it leaves.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Bound(int move, long cutoff)
    {
        var earliest = Prepend(move, (freeWithout[move / 2], JobsLeft == 1 ? 0 : leastP2));
        var (prefix, cost, best) = (prefixes[depth + 1], costs[depth + 1], long.MaxValue / 2);
        var (steps, clock, unit) = (
            table.Steps[prefix.CoarseWork],
            table.Shop.Clock[prefix.CoarseWork],
            table.Shop.Unit
        );
        var packed = periods is null
            ? 0
            : prefix.Overdue
                + periods.Least((prefix.PeriodWork, prefix.PeriodPrices), prefix.Stops, prefix.Room, cost, earliest);
        if (packed >= cutoff)
        {
            return packed;
        }

        var cheapest = TardinessOf(prefix, steps[^1]);
        var first = Math.Max(0, Frontier.CountUpTo(steps, 1, 0, (unit == 1 ? earliest : earliest / unit) - clock) - 1);
        for (var walk = cost.Walk(); first < steps.Length; first++)
        {
            var suffix = walk.At((clock + steps[first].X) * unit);
            if (suffix + cheapest >= best)
            {
                break;
            }

            best = Math.Min(best, suffix + TardinessOf(prefix, steps[first]));
        }

        return Math.Max(best, packed);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long TardinessOf(in Prefix prefix, Point step) =>
        prefix.Overdue + Math.Max(0, table.ToTicks(prefix.Prices + step.Y));

    // Another suffix of the same jobs and stops wins if it leaves as much room, and costs no more at any time at which
    // this one could still beat the cutoff.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsDominated(long cutoff)
    {
        var prefix = prefixes[depth];
        unscheduled.Words.CopyTo(key, 0);
        key[^1] = (ulong)prefix.Stops;
        label[0] = probe[0] = -Math.Min(prefix.Room, prefix.Work - (prefix.Stops * leastPeriod));
        costs[depth]
            .Describe(
                label.AsSpan(1),
                probe.AsSpan(1),
                cutoff - TardinessOf(prefix, table.Steps[prefix.CoarseWork][^1])
            );
        return memo.IsDominated(key, probe.AsSpan(0, depth + 2), label.AsSpan(0, depth + 2));
    }

    // No prefix frees machine 2 before Johnson's order of its jobs would without stops.
    private (long Makespan, long LeastP2) LeastMakespanWithout(int absent)
    {
        long m1 = 0,
            m2 = 0,
            least = JobsLeft == 1 ? 0 : long.MaxValue;
        foreach (var job in unscheduled.Filter(johnsonOrder, buffer))
        {
            if (job != absent)
            {
                (m2, least) = (Math.Max(m1 += shop.P1[job], m2) + shop.P2[job], Math.Min(least, shop.P2[job]));
            }
        }

        return (m2, least);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindMakespansWithoutEach()
    {
        var jobs = unscheduled.Filter(johnsonOrder, buffer);
        long m1 = 0,
            m2 = 0,
            tail1 = 0,
            tail2 = 0;
        leastP2 = long.MaxValue;
        foreach (var job in jobs)
        {
            (freeWithout[job], leastP2) = (m2, Math.Min(leastP2, shop.P2[job]));
            m2 = Math.Max(m1 += shop.P1[job], m2) + shop.P2[job];
        }

        for (var index = jobs.Length - 1; index >= 0; index--)
        {
            var job = jobs[index];
            freeWithout[job] = Math.Max((m1 -= shop.P1[job]) + tail1, freeWithout[job] + tail2);
            tail1 = Math.Max(tail2 += shop.P2[job], tail1) + shop.P1[job];
        }
    }

    /// <summary>
    /// Totals of the unscheduled jobs, the stops among them, and the work that their last period may hold.
    /// </summary>
    private readonly record struct Prefix(
        long Work,
        long Stops,
        long Room,
        int CoarseWork,
        long Prices,
        long Overdue,
        int PeriodWork,
        long PeriodPrices
    );
}
