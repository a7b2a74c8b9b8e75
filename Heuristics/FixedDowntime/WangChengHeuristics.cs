using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>The candidate orders π1, π2, … of Wang and Cheng's heuristics, each of which returns its best.</summary>
internal static class WangChengHeuristics
{
    /// <summary>H1, made for downtime on machine 1. The seed orders the free part of π4 and π5.</summary>
    public static IEnumerable<int[]> H1Candidates(DowntimeShop shop, int seed)
    {
        var byRatio = JobOrders.DescendingRatio(shop.Load2, shop.Load1);
        var byLoad2 = JobOrders.Descending(shop.Load2);
        yield return shop.YoshidaHitomiOrder();
        yield return byRatio;
        yield return JobOrders.WithFirst(byRatio, byLoad2[0]);
        if (byLoad2 is [var p, var q, ..] && shop.Load1[p] + shop.Load1[q] <= shop.DownStart)
        {
            var rest = JobOrders.Identity(shop.JobCount);
            new SeededRandom(seed).Shuffle(rest.AsSpan());
            yield return JobOrders.WithFirst(rest, p, q);
            yield return JobOrders.WithFirst(rest, q, p);
        }
    }

    /// <summary>H2, made for downtime on machine 2.</summary>
    public static IEnumerable<int[]> H2Candidates(DowntimeShop shop)
    {
        var yoshidaHitomi = shop.YoshidaHitomiOrder();
        var byRatio = JobOrders.DescendingRatio(shop.Load2, shop.Load1);
        yield return yoshidaHitomi;
        yield return byRatio;
        yield return JobOrders.WithLast(yoshidaHitomi, JobOrders.Descending(shop.Load1)[0]);
        yield return JobOrders.WithFirst(byRatio, JobOrders.Descending(shop.Load2)[0]);
    }
}
