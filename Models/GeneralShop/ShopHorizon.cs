using FlowShopMip.Problems;

namespace FlowShopMip.Models;

internal static class ShopHorizon
{
    /// <summary>With these no machine holds up one before it, so the shop's own horizon is tight enough.</summary>
    public const ShopFeatures LatestEndSupported = FeatureSets.FreeFlow;

    /// <summary>A time, in the shop's ticks, by which some best schedule ends.</summary>
    public static long Of(Shop shop, ModelSettings settings)
    {
        var known = ByKnownCost(shop, settings);
        var latest = From(shop, date: 0, settings.Stop);
        if (!settings.KeepsEverySchedule && shop.UsesOnly(LatestEndSupported))
        {
            latest = Math.Min(latest, LatestEnd(shop));
        }

        var horizon = Math.Min(known ?? latest, latest) + settings.ExtraTime;
        return
            (shop.Uses(ShopFeatures.Stages) ? StageOperations.LacksMachines(shop) : shop.HasJobOverWorkLimit)
            || Array.Exists(shop.Machines, machine => machine.Calendar?.IsTooIntricate(horizon, 0) == true)
            ? throw new InputException(
                "There is no model of this shop: it has no schedule, or its downtime is not known that far ahead."
            )
            : Math.Max(0, Math.Min(horizon, shop.FinishBy.Max()));
    }

    /// <summary>A time by which every schedule ends in which nothing waits without need once the date has come.</summary>
    public static long From(Shop shop, long date, CancellationToken stop = default) =>
        shop.UsesOnly(LatestEndSupported) ? shop.HorizonFrom(date) : LatestEnds.From(shop, date, stop);

    /// <summary>
    /// A time by which every schedule ends that costs no more than a known one. Other costs than a makespan are gone by
    /// only where rows rest on the horizon between machines.
    /// </summary>
    public static long? ByKnownCost(Shop shop, ModelSettings settings)
    {
        var goal = shop.Goal;
        if (goal.Objective == Objective.Makespan || settings.KnownCost is not { } cost)
        {
            return (long?)settings.KnownCost;
        }

        if (shop.Uses(ShopFeatures.Stages))
        {
            return StageOperations.LatestAtCost(shop, cost) is var end && end < shop.Horizon ? end : null;
        }

        if (shop.UsesOnly(LatestEndSupported) || goal.Objective == Objective.LateJobs || goal.Weight.Min() == 0)
        {
            return null;
        }

        var counted = goal.Objective.UsesDueDates() ? goal.Due : goal.Release;
        var latest = counted.Zip(goal.Weight, (from, weight) => from + Math.Ceiling(cost / weight)).Max();
        return latest < shop.Horizon ? (long)latest : null;
    }

    /// <summary>When the last job would end if every job had the largest of every time.</summary>
    private static long LatestEnd(Shop shop)
    {
        var release = shop.Release.Max();
        var ends = Vectors.Of(shop.JobCount, _ => release);
        foreach (var machine in shop.Machines)
        {
            var (setup, operation) = (machine.Setup.Max() + machine.LongestChangeover, machine.P.Max());
            for (var k = 0; k < ends.Length; k++)
            {
                var stops = k > 0 && (machine.ChoosesStops || k % machine.StopEvery == 0);
                var free = machine.Finish(k == 0 ? 0 : ends[k - 1], stops ? machine.StopLength : 0);
                var start = Math.Max(ends[k], machine.Finish(free, setup));
                ends[k] = Math.Min(Calendar.Never, machine.Finish(start, operation));
            }
        }

        return ends[^1];
    }
}
