using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>One of the nine ordering rules of Jafari et al.</summary>
internal sealed record OrderingRule(string Name, string Summary, Func<DeterioratingShop, int[]> Order)
{
    public static IReadOnlyList<OrderingRule> All { get; } =
    [
        new("jr", "Johnson's rule on the normal times", Johnson),
        new("ldr", "Lowest rate first", shop => JobOrders.Ascending(shop.Rate)),
        new("hdr", "Highest rate first", shop => JobOrders.Ascending(Array.ConvertAll(shop.Rate, rate => -rate))),
        new("ratio1", "Ascending p1 / rate", shop => shop.RatioOrder(shop.P1)),
        new("ratio2", "Ascending p2 / rate", shop => shop.RatioOrder(shop.P2)),
        new("ratio1+2", "Ascending (p1 + p2) / rate", shop => shop.RatioOrder(Vectors.Sum(shop.P1, shop.P2))),
        new("snpt1", "Shortest p1 first", shop => JobOrders.Ascending(shop.P1)),
        new("snpt2", "Shortest p2 first", shop => JobOrders.Ascending(shop.P2)),
        new("snpt1+2", "Shortest p1 + p2 first", shop => JobOrders.Ascending(Vectors.Sum(shop.P1, shop.P2))),
    ];

    public int[] WithInterchange(DeterioratingShop shop, CancellationToken stop)
    {
        var order = Order(shop);
        PairwiseInterchange.Pass<DeterioratingShop, DeterioratingState>(shop, order, stop);
        return order;
    }

    private static int[] Johnson(DeterioratingShop shop) => JobOrders.Johnson(shop.P1, shop.P2, refineTies: false);
}
