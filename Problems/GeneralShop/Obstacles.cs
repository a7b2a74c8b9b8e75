namespace FlowShopMip.Problems;

/// <summary>The reasons for which a shop has no schedule that one job or machine shows.</summary>
internal static class Obstacles
{
    public static string? Find(IShopInstance instance)
    {
        var shop = instance.Shop;
        if (shop.AllowsEveryOrder)
        {
            return null;
        }

        var route = shop.Uses(ShopFeatures.Stages) ? null : new JobRoute(shop);
        for (var job = 0; job < shop.JobCount; job++)
        {
            if (OfJob(instance, job, judgesDeadline: true, route) is { } reason)
            {
                return reason;
            }
        }

        return Enumerable
            .Range(0, shop.MachineCount)
            .Where(machine => shop.Stages.MachinesOf(shop.Stages.StageOf(machine)).Length == 1)
            .Select(machine => OfStops(instance, machine))
            .FirstOrDefault(it => it is not null);
    }

    /// <summary>What holds for a job that has the shop to itself holds for it anywhere.</summary>
    /// <param name="instance">The shop.</param>
    /// <param name="job">The job.</param>
    /// <param name="judgesDeadline">Whether its finishBy counts.</param>
    /// <param name="route">In a flow shop, times its longest waits too.</param>
    public static string? OfJob(IShopInstance instance, int job, bool judgesDeadline, JobRoute? route = null)
    {
        var (shop, id, time) = (instance.Shop, instance.JobIds[job], instance.Shop.Release[job]);
        for (var first = shop.First[job]; first != Station.NoMachine; first = shop.Machines[first].Next[job])
        {
            var (soonest, causes) = (Calendar.Never, (string?)"");
            foreach (var index in shop.Stages.MachinesOf(shop.Stages.StageOf(first)))
            {
                if (shop.Machines[index].Visits[job])
                {
                    var (end, cause) = OnMachine(instance, job, index, time);
                    (soonest, causes) = (
                        Math.Min(soonest, end),
                        cause is null || causes is null ? null : $"{causes} {cause}"
                    );
                }
            }

            if (soonest >= Calendar.Never)
            {
                return causes?.TrimStart();
            }

            time = soonest + shop.Machines[first].MinWait[job];
        }

        route?.SettleAlone(job);
        for (
            var index = shop.First[job];
            route is not null && index != Station.NoMachine;
            index = shop.Machines[index].Next[job]
        )
        {
            if ((time = route.Ends[index]) >= Calendar.Never)
            {
                return Array.TrueForAll(shop.Machines, machine => machine.Calendar?.IsKnownForEver != false)
                    ? $"Downtime never lets job '{id}' through {instance.MachineLabel(index + 1)} and on within its longest waits."
                    : null;
            }
        }

        return judgesDeadline && time > shop.FinishBy[job]
            ? $"Job '{id}' cannot end before {Shown(instance, time)}, but must finish by {Shown(instance, shop.FinishBy[job])}."
            : null;
    }

    /// <summary>When the job ends on a machine that has no other, and the cause if it surely never does.</summary>
    private static (long End, string? Cause) OnMachine(IShopInstance instance, int job, int index, long arrival)
    {
        var (machine, id) = (instance.Shop.Machines[index], instance.JobIds[job]);
        if (machine.P[job] > machine.WorkLimit)
        {
            return (
                Calendar.Never,
                $"Job '{id}' needs {Shown(instance, machine.P[job])} on {instance.MachineLabel(index + 1)}, over the work "
                    + $"limit of {Shown(instance, machine.WorkLimit)}."
            );
        }

        var ready = machine.Finish(0, machine.Setup[job]);
        var end = machine.Finish(Math.Max(ready, arrival), machine.P[job]);
        return
            end >= Calendar.Never
            && machine.Calendar!.IsSureOfNever(ready >= Calendar.Never ? machine.Setup[job] : machine.P[job])
            ? (
                end,
                $"The downtime of {instance.MachineLabel(index + 1)} never leaves room for "
                    + $"{(ready >= Calendar.Never ? "the setup of " : "")}job '{id}'."
            )
            : (end, null);
    }

    private static Quantity Shown(IShopInstance instance, long ticks) => instance.Scale.ToTime(ticks);

    private static string? OfStops(IShopInstance instance, int index)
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
