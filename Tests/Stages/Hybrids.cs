namespace FlowShopMip.Tests;

internal static class Hybrids
{
    /// <summary>Tiny hybrid shops with their least costs, which are invalid where there is no schedule.</summary>
    public static IEnumerable<(int Seed, HybridFlowShopInstance Shop, Cost Least)> Drawn(int first, int count) =>
        Enumerable
            .Range(first, count)
            .Select(seed =>
            {
                var (shop, cost) = Enumerated(new(ProblemNames.HybridFlowShop, null, 6, seed));
                return (seed, (HybridFlowShopInstance)shop, cost);
            });

    public static Quantity? Value(Instance shop, Cost cost) => cost == Cost.Invalid ? null : shop.ObjectiveOf(cost);

    /// <summary>Jobs are written as for <see cref="Shops.Jobs"/>, with a time for each stage or for each machine.</summary>
    public static HybridFlowShopInstance Of(string jobs, params int[] counts) =>
        new(Shops.Jobs(jobs), [.. counts.Select(count => ShopStage.Of(null, count))]);

    /// <summary>Like machines and only operations. Even seeds are full of ties and zeros.</summary>
    public static HybridFlowShopInstance Plain(
        int seed,
        int jobs,
        int[] counts,
        Objective objective = Objective.Makespan,
        long scale = 1
    ) =>
        new(
            Shops.Plain(seed, jobs, scale, counts.Length).Jobs,
            [.. counts.Select(count => ShopStage.Of(null, count))],
            objective
        );
}
