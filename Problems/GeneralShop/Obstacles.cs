namespace FlowShopMip.Problems;

/// <summary>The reasons for which a shop has no schedule that one job or machine shows.</summary>
internal static class Obstacles
{
    public static string? Find(FlowShopInstance instance)
    {
        var shop = instance.Shop;
        if (shop.AllowsEveryOrder)
        {
            return null;
        }

        var route = new JobRoute(shop);
        for (var job = 0; job < shop.JobCount; job++)
        {
            if (OfJob(instance, job, route) is { } reason)
            {
                return reason;
            }
        }

        return Enumerable
            .Range(0, shop.MachineCount)
            .Select(machine => OfStops(instance, machine))
            .FirstOrDefault(it => it is not null);
    }

    // What holds for a job that has the shop to itself holds for it anywhere.
    private static string? OfJob(FlowShopInstance instance, int job, JobRoute route)
    {
        var (shop, id, time) = (instance.Shop, instance.JobIds[job], instance.Shop.Release[job]);
        foreach (var (index, machine) in shop.Machines.Index().Where(it => it.Item.Visits[job]))
        {
            if (machine.P[job] > machine.WorkLimit)
            {
                return $"Job '{id}' needs {Shown(machine.P[job])} on {instance.MachineLabel(index + 1)}, over the work "
                    + $"limit of {Shown(machine.WorkLimit)}.";
            }

            var ready = machine.Finish(0, machine.Setup[job]);
            time = machine.Finish(Math.Max(ready, time), machine.P[job]);
            if (
                time >= Calendar.Never
                && machine.Calendar!.IsSureOfNever(ready >= Calendar.Never ? machine.Setup[job] : machine.P[job])
            )
            {
                return $"The downtime of {instance.MachineLabel(index + 1)} never leaves room for "
                    + $"{(ready >= Calendar.Never ? "the setup of " : "")}job '{id}'.";
            }

            if (time >= Calendar.Never)
            {
                return null;
            }
        }

        route.SettleAlone(job);
        for (var index = shop.First[job]; index != Station.NoMachine; index = shop.Machines[index].Next[job])
        {
            if ((time = route.Ends[index]) >= Calendar.Never)
            {
                return Array.TrueForAll(shop.Machines, machine => machine.Calendar?.IsKnownForEver != false)
                    ? $"Downtime never lets job '{id}' through {instance.MachineLabel(index + 1)} and on within its longest waits."
                    : null;
            }
        }

        return time > shop.FinishBy[job]
            ? $"Job '{id}' cannot end before {Shown(time)}, but must finish by {Shown(shop.FinishBy[job])}."
            : null;

        Quantity Shown(long ticks) => instance.Scale.ToTime(ticks);
    }

    private static string? OfStops(FlowShopInstance instance, int index)
    {
        var machine = instance.Shop.Machines[index];
        var mustStop = machine.StopEvery < machine.VisitorCount || machine.P.Sum() > machine.WorkLimit;
        return
            mustStop
            && machine.Finish(0, machine.StopLength) >= Calendar.Never
            && machine.Calendar!.IsSureOfNever(machine.StopLength)
            ? $"The downtime of {instance.MachineLabel(index + 1)} never leaves room for its maintenance."
            : null;
    }
}
