using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// A lower bound on every completion of a state: the best of what each job needs alone and what each machine needs
/// alone. <see cref="long.MaxValue"/> means that there is none. One serves one thread.
/// </summary>
internal sealed class ShopBound
{
    public const ShopFeatures Supported = FeatureSets.FreeFlow | FeatureSets.Line;

    private const long Hopeless = long.MaxValue;

    private readonly BoundTables tables;
    private readonly Shop shop;
    private readonly Goal goal;
    private readonly MachineOutlook[] machines;
    private readonly TotalBounds totals;
    private readonly int[] jobs;
    private readonly int[] buffer;
    private readonly long[] earliest;

    public ShopBound(BoundTables tables)
    {
        this.tables = tables;
        shop = tables.Shop;
        goal = shop.Goal;
        machines = Array.ConvertAll(tables.Machines, table => new MachineOutlook(table));
        jobs = new int[shop.JobCount + 1];
        buffer = new int[shop.JobCount + 1];
        earliest = new long[shop.JobCount];
        totals = new(tables, machines, earliest);
    }

    public static Cost AtRoot(Shop shop) =>
        Cost.Exact(new ShopBound(new(shop)).Of(new long[shop.States.Width], JobSet.Full(shop.JobCount), Hopeless));

    /// <summary>It may stop improving once it reaches the cutoff.</summary>
    public long Of(ReadOnlySpan<long> state, JobSet left, long cutoff)
    {
        var cost = state[StateLayout.CostSlot];
        var toCome = ToCome(state, left, goal.IsLargest ? cutoff : cutoff - cost);
        return toCome == Hopeless ? Hopeless : goal.Combined(cost, toCome);
    }

    /// <summary>The same for the jobs that are left alone, without the cost so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long ToCome(ReadOnlySpan<long> state, JobSet left, long enough)
    {
        var rest = left.Filter(tables.ByDue, jobs);
        if (rest.IsEmpty)
        {
            return 0;
        }

        foreach (var job in rest)
        {
            earliest[job] = shop.Release[job];
        }

        for (var index = 0; index < machines.Length; index++)
        {
            machines[index].Begin(shop.States.Machine(state, index), rest, earliest);
        }

        long alone = 0;
        foreach (var job in rest)
        {
            if (earliest[job] > Math.Min(shop.Horizon, shop.FinishBy[job]))
            {
                return Hopeless;
            }

            alone = goal.Combined(alone, goal.Charge(job, earliest[job]));
        }

        if (alone >= enough)
        {
            return alone;
        }

        if (shop.HasDeadlines && MissesADeadline(left))
        {
            return Hopeless;
        }

        var together = goal.IsLargest ? Largest(left, enough) : totals.Of(left, rest, enough);
        return together >= Calendar.Never ? Hopeless : Math.Max(alone, together);
    }

    private bool MissesADeadline(JobSet left) =>
        Array.Exists(
            machines,
            machine => Lateness(machine, left.Filter(machine.Table.ByFinishBy, buffer), shop.FinishBy) > 0
        );

    private long Largest(JobSet left, long cutoff)
    {
        var largest = goal.Objective == Objective.Makespan ? AfterReleases(left) : 0;
        for (var index = machines.Length - 1; index >= 0 && largest < cutoff; index--)
        {
            var table = machines[index].Table;
            largest = Math.Max(largest, Lateness(machines[index], left.Filter(table.ByDue, buffer), table.Due));
        }

        return largest;
    }

    /// <summary>
    /// Of the first k jobs in Jackson's order, the last to leave is at least as late as the k-th would be.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long Lateness(MachineOutlook machine, Span<int> order, long[] due)
    {
        var table = machine.Table;
        var (largest, load, work, entries) = (0L, 0L, 0L, 0L);
        var entered = machine.Entered;
        for (var k = 0; k < order.Length && due[order[k]] < Calendar.Never; k++)
        {
            load += table.Load[order[k]];
            work += table.Station.P[order[k]];
            entries += table.Enter(order[k], ref entered);
            var end = machine.End(k + 1, load, work, entries);
            largest = Math.Max(largest, end >= Calendar.Never ? end : end + table.Tail[order[k]] - due[order[k]]);
        }

        return largest;
    }

    /// <summary>The jobs that are released from some time on all pass the first machine after it.</summary>
    private long AfterReleases(JobSet left)
    {
        var table = machines[0].Table;
        var (largest, work, tail) = (0L, 0L, long.MaxValue);
        foreach (var job in left.Filter(tables.ByRelease, buffer))
        {
            work += table.Station.P[job];
            tail = Math.Min(tail, table.Tail[job]);
            var end = table.Station.Calendar?.Resumed(shop.Release[job], work) ?? shop.Release[job] + work;
            largest = Math.Max(largest, end + tail);
        }

        return largest;
    }
}
