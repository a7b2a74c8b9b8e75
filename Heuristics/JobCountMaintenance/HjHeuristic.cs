using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>Liao and Tsai's H&amp;J: the best of Johnson's order and six variations on the ratio order.</summary>
internal static class HjHeuristic
{
    public static int[] Plan(JobCountMaintenanceInstance instance) => instance.Cheapest(Candidates(instance));

    private static IEnumerable<int[]> Candidates(JobCountMaintenanceInstance instance)
    {
        var shop = instance.Shop;
        yield return JobOrders.Johnson(shop.P1, shop.P2);
        if (shop.JobCount == 1)
        {
            yield break;
        }

        var byRatio = JobOrders.DescendingRatio(shop.P2, shop.P1);
        var byP2 = JobOrders.Descending(shop.P2);
        var byTotal = JobOrders.Descending(Vectors.Sum(shop.P1, shop.P2));
        var longest = byTotal[0];
        yield return byRatio;
        yield return JobOrders.WithFirst(byRatio, byP2[0], byP2[1]);
        yield return JobOrders.WithFirst(byRatio, byP2[1], byP2[0]);
        yield return JobOrders.WithFirst(byRatio, longest);
        yield return JobOrders.WithLast(byRatio, longest);
        foreach (var partner in new[] { byP2[0] == longest ? byP2[1] : byP2[0], byTotal[1] })
        {
            yield return JobOrders.WithFirst(byRatio, instance.Cheapest([longest, partner], [partner, longest]));
        }
    }
}
