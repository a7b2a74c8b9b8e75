using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// Fills the time before the downtime with the jobs that give machine 2 the most work for their time on machine 1,
/// then puts both groups in Yoshida and Hitomi's order.
/// </summary>
internal static class TwoGroupHeuristic
{
    public static int[] Plan(DowntimeShop shop)
    {
        var isEarly = new bool[shop.JobCount];
        var room = shop.DownStart;
        foreach (var job in JobOrders.DescendingRatio(shop.Load2, shop.Load1))
        {
            isEarly[job] = shop.Load1[job] <= room;
            room -= isEarly[job] ? shop.Load1[job] : 0;
        }

        var order = shop.YoshidaHitomiOrder();
        return [.. Array.FindAll(order, job => isEarly[job]), .. Array.FindAll(order, job => !isEarly[job])];
    }
}
