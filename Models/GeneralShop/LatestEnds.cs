using FlowShopMip.Problems;

namespace FlowShopMip.Models;

/// <summary>
/// A time by which every schedule ends in which nothing waits without need. Each position leaves each machine as late
/// as any job could leave it: after every stop and changeover that it might meet, and with no room in a limited buffer.
/// An earlier state is never worse, so no order ends later.
/// </summary>
internal sealed class LatestEnds
{
    public const ShopFeatures Supported = FeatureSets.FreeFlow | FeatureSets.Line;

    private readonly Shop shop;
    private readonly JobRoute route;
    private readonly long[] ready;

    private LatestEnds(Shop shop)
    {
        this.shop = shop;
        route = new(shop);
        ready = new long[shop.MachineCount];
    }

    /// <param name="shop">The shop.</param>
    /// <param name="date">Until then, anything may wait.</param>
    /// <param name="stop">Ends the work, which grows with the square of the jobs.</param>
    public static long From(Shop shop, long date, CancellationToken stop = default)
    {
        var (loose, ends) = (shop.HorizonFrom(date), new LatestEnds(shop));
        if (!shop.UsesOnly(Supported) || (double)shop.JobCount * shop.JobCount > ModelLimits.MaxSize)
        {
            return loose;
        }

        var free = Vectors.Of(shop.MachineCount, _ => date);
        for (var k = 0; k < shop.JobCount && free.Max() < loose; k++)
        {
            stop.ThrowIfCancellationRequested();
            free = ends.After(free, k);
        }

        return Math.Min(loose, free.Max());
    }

    /// <summary>When a piece of work of at most that length ends at the latest, if it fits at all.</summary>
    private static long Finish(Station machine, long ready, long longest) =>
        ready >= Calendar.Never ? Calendar.Never
        : machine.Finish(ready, longest) is var end and < Calendar.Never ? end
        : machine.Calendar?.LatestFinish(ready, longest, pieces: 1, longest) ?? Calendar.Never;

    private long[] After(long[] free, int position)
    {
        long[] left = [.. free];
        long[] stopped =
        [
            .. shop.Machines.Zip(free, (it, time) => Finish(it, time, it.MayStopBefore(position) ? it.StopLength : 0)),
        ];
        for (var job = 0; job < shop.JobCount; job++)
        {
            foreach (var i in shop.RouteOf(job))
            {
                var machine = shop.Machines[i];
                ready[i] = Finish(machine, stopped[i], machine.Setup[job] + machine.LongestChangeover);
            }

            Place(job);
            foreach (var i in shop.RouteOf(job))
            {
                var (machine, next) = (shop.Machines[i], shop.Machines[i].Next[job]);
                var mayBlock = machine.Buffer != Station.Unlimited && machine.Buffer <= position;
                left[i] = Math.Max(left[i], mayBlock && next != Station.NoMachine ? route.Starts[next] : route.Ends[i]);
            }
        }

        return left;
    }

    /// <summary>Times the job chain by chain, a chain being the operations that longest waits tie together.</summary>
    private void Place(int job)
    {
        var (arrival, chain) = (shop.Release[job], new List<int>());
        foreach (var i in shop.RouteOf(job))
        {
            chain.Add(i);
            route.Starts[i] = ready[i];
            if (shop.Machines[i].MaxWait[job] == Calendar.Never)
            {
                route.SettleChain([.. chain], job, arrival);
                if (route.Ends[i] >= Calendar.Never)
                {
                    PlaceSooner(chain, job, arrival);
                }

                arrival = Math.Min(Calendar.Never, route.Ends[i] + shop.Machines[i].MinWait[job]);
                chain.Clear();
            }
        }
    }

    /// <summary>A chain that no longer fits can only have begun before the job and all its machines were ready.</summary>
    private void PlaceSooner(List<int> chain, int job, long arrival)
    {
        var isSure = chain.TrueForAll(i => shop.Machines[i].Calendar?.IsKnownForEver != false);
        var start = isSure ? Math.Max(arrival, chain.Max(i => ready[i])) : Calendar.Never;
        foreach (var i in chain)
        {
            var machine = shop.Machines[i];
            route.Starts[i] = start;
            route.Ends[i] = machine.MaySplit(job) ? Finish(machine, start, machine.P[job]) : start + machine.P[job];
            start = Math.Min(Calendar.Never, route.Ends[i] + machine.MaxWait[job]);
        }
    }
}
