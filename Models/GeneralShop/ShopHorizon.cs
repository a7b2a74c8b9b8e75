using FlowShopMip.Problems;

namespace FlowShopMip.Models;

internal static class ShopHorizon
{
    /// <summary>A time, in the shop's ticks, by which some best schedule ends.</summary>
    public static long Of(Shop shop, double? knownCost, long extraTime)
    {
        var known = shop.Goal.Objective == Objective.Makespan ? (long?)knownCost : null;
        var horizon = Math.Min(known ?? shop.Horizon, shop.Horizon) + extraTime;
        return
            shop.IsBlocked
            || Array.Exists(shop.Machines, machine => machine.Calendar?.IsTooIntricate(horizon, 0) == true)
            ? throw new InputException(
                "There is no model of this shop: it has no schedule, or its downtime is not known that far ahead."
            )
            : Math.Max(0, Math.Min(horizon, shop.FinishBy.Max()));
    }
}
