using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// A lower bound on every completion of some first steps: the best of what each job needs alone, and what each stage
/// needs with its machines pooled. <see cref="long.MaxValue"/> means that there is none. One serves one thread.
/// </summary>
internal sealed class StageBound
{
    public const ShopFeatures Supported = FeatureSets.Hybrid;

    private const long Hopeless = long.MaxValue;

    private readonly Shop shop;
    private readonly Goal goal;
    private readonly StageTable[] tables;
    private readonly StagePool[] pools;
    private readonly StageTotals totals;
    private readonly StageProgress progress;
    private readonly int[] leadersFirst;
    private readonly bool[] isEntered;

    // By stage and job, the earliest start. By job, the least charge.
    private readonly long[][] heads;
    private readonly long[] charges;

    public StageBound(Shop shop, StageTable[] tables, StageProgress progress)
    {
        (this.shop, goal, this.tables, this.progress) = (shop, shop.Goal, tables, progress);
        pools = Array.ConvertAll(tables, table => new StagePool(table));
        heads = Array.ConvertAll(tables, _ => new long[shop.JobCount]);
        charges = new long[shop.JobCount];
        totals = new(goal, progress, charges);
        leadersFirst = shop.Precedence.Repaired(JobOrders.Identity(shop.JobCount));
        isEntered = new bool[shop.FamilyCount];
    }

    /// <summary>It also tries, at each stage, the jobs that arrive from some time on, for so many such times.</summary>
    public static Cost AtRoot(Shop shop, int arrivals, Func<bool> shouldStop)
    {
        var bound = new StageBound(shop, StageTable.All(shop), new(shop));
        var least = bound.Of(Hopeless);
        foreach (var table in bound.tables.TakeWhile(_ => least != Hopeless && shop.Goal.IsLargest))
        {
            var own = bound.heads[table.Stage];
            long[] times = [.. table.ByDue.Select(job => own[job]).Distinct().Order()];
            var stride = 1 + ((times.Length - 1) / arrivals);
            for (var index = stride; index < times.Length && !shouldStop(); index += stride)
            {
                least = Math.Max(least, bound.Lateness(table, table.ByDue, table.Due, arrivingFrom: times[index]));
            }
        }

        return Cost.Exact(least >= Calendar.Never ? Hopeless : least);
    }

    /// <summary>It may stop improving once it reaches the cutoff.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Of(long cutoff)
    {
        var alone = Alone();
        var best = alone;
        for (var stage = tables.Length - 1; stage >= 0 && best < cutoff; stage--)
        {
            var table = tables[stage];
            if (table.ByFinishBy.Length > 0 && Lateness(table, table.ByFinishBy, table.FinishBy) > 0)
            {
                return Hopeless;
            }

            var together = goal.IsLargest
                ? Lateness(table, table.ByDue, table.Due)
                : totals.Excess(table, pools[stage], heads[stage]);
            if (together >= Calendar.Never)
            {
                return Hopeless;
            }

            best = Math.Max(best, goal.IsLargest ? together : alone + together);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Alone()
    {
        var cost = progress.Cost;
        foreach (var job in leadersFirst)
        {
            var time = Math.Max(progress.Now, progress.Ready[job]);
            for (var stage = progress.Next[job]; stage < tables.Length; stage = shop.NextStage(job, stage))
            {
                var end = EarliestEnd(tables[stage], job, progress.AfterLeaders(job, stage, time), out var wait);
                if (end > Math.Min(shop.Horizon, shop.FinishBy[job]))
                {
                    return Hopeless;
                }

                progress.Ends[(job * tables.Length) + stage] = end;
                time = end + wait;
            }

            charges[job] = progress.Next[job] < tables.Length ? goal.Charge(job, time) : 0;
            cost = goal.Combined(cost, charges[job]);
        }

        return cost;
    }

    // A changeover or a stop is left out, since a job in between could save it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long EarliestEnd(StageTable table, int job, long arrival, out long wait)
    {
        var (head, end) = (Calendar.Never, Calendar.Never);
        wait = 0;
        for (var index = 0; index < table.Stations.Length; index++)
        {
            if (table.Stations[index] is var station && station.CanTake(job))
            {
                var ready = Math.Max(
                    arrival,
                    station.Finish(progress.Machines[table.Machines[index]].Free, station.Setup[job])
                );
                (head, end, wait) = (
                    Math.Min(head, ready),
                    Math.Min(end, station.OperationEnd(ready, job)),
                    station.MinWait[job]
                );
            }
        }

        heads[table.Stage][job] = head;
        return end;
    }

    /// <summary>The most that one of the first k jobs by due time must be late, over all k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Lateness(StageTable table, int[] order, long[] due, long arrivingFrom = 0)
    {
        var (pool, own, largest, work) = (pools[table.Stage], heads[table.Stage], 0L, 0L);
        pool.Begin(progress.Machines, progress.Now);
        foreach (var job in order)
        {
            if (progress.Next[job] <= table.Stage && own[job] >= arrivingFrom)
            {
                pool.Admit(own[job], due[job]);
                largest = pool.Lateness(work += table.P[job], largest);
            }
        }

        return table.HasOnlyOperations || arrivingFrom > 0 ? largest : WithPreparations(table, order, due, largest);
    }

    /// <summary>Setups, changeovers and stops may run before the jobs arrive, but they too must fit.</summary>
    private long WithPreparations(StageTable table, int[] order, long[] due, long largest)
    {
        var (pool, first, machines) = (pools[table.Stage], table.Stations[0], table.Machines.Length);
        var (count, work, load, families) = (0, 0L, 0L, 0);
        pool.Begin(progress.Machines, 0);
        Array.Clear(isEntered);
        foreach (var job in order)
        {
            if (progress.Next[job] <= table.Stage)
            {
                (count, work, load) = (count + 1, work + table.P[job], load + table.Load[job]);
                families += isEntered[shop.Family[job]] ? 0 : 1;
                isEntered[shop.Family[job]] = true;

                // Each machine's first family, and its first period, come free.
                var periods =
                    !table.HasLikeMachines ? 0
                    : first.ChoosesStops ? 1 + (first.WorkLimit > 0 ? first.FewestStops(work) : 0)
                    : 1 + ((count - 1) / first.StopEvery);
                var between =
                    (Math.Max(0, families - machines) * table.Entry)
                    + (Math.Max(0, periods - machines) * first.StopLength);
                pool.Admit(0, due[job]);
                largest = pool.Lateness(load + between, largest);
            }
        }

        return largest;
    }
}
