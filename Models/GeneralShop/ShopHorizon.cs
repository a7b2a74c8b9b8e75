using FlowShopMip.Problems;

namespace FlowShopMip.Models;

internal static class ShopHorizon
{
    public const ShopFeatures LatestEndSupported = FeatureSets.FreeFlow;

    /// <summary>A time, in the shop's ticks, by which some best schedule ends.</summary>
    public static long Of(Shop shop, ModelSettings settings)
    {
        var known = shop.Goal.Objective == Objective.Makespan ? (long?)settings.KnownCost : null;
        var latest =
            settings.KeepsEverySchedule || !shop.UsesOnly(LatestEndSupported)
                ? shop.Horizon
                : Math.Min(shop.Horizon, LatestEnd(shop));
        var horizon = Math.Min(known ?? latest, latest) + settings.ExtraTime;
        return
            shop.HasJobOverWorkLimit
            || Array.Exists(shop.Machines, machine => machine.Calendar?.IsTooIntricate(horizon, 0) == true)
            ? throw new InputException(
                "There is no model of this shop: it has no schedule, or its downtime is not known that far ahead."
            )
            : Math.Max(0, Math.Min(horizon, shop.FinishBy.Max()));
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
