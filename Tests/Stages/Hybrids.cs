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

    /// <summary>
    /// Jobs are written as for <see cref="Shops.Jobs"/>, with a time for each stage or for each machine.
    /// </summary>
    public static HybridFlowShopInstance Of(string jobs, params int[] counts) =>
        new(Shops.Jobs(jobs), [.. counts.Select(count => ShopStage.Of(null, count))]);

    /// <summary>
    /// Four jobs on like machines, with releases, skips and least waits, for a makespan or a largest tardiness.
    /// </summary>
    public static HybridFlowShopInstance Largest(int seed)
    {
        var random = new SeededRandom(seed);
        var top = seed % 2 == 0 ? 5 : 30;
        int[] counts = seed % 3 == 0 ? [1, 2, 1] : [2, 1 + (seed % 2)];
        return new(
            Vectors.Of(
                4,
                job =>
                    ShopJob.Visiting(
                        $"J{job}",
                        Vectors.Of(
                            counts.Length,
                            stage => stage != job % 2 && random.Below(6) == 0 ? null : (decimal?)random.Below(top)
                        )
                    ) with
                    {
                        Release = random.Below(2) * random.Below(top),
                        Due = job == 3 ? null : random.Below(2 * top),
                    }
            ),
            [.. counts.Select(count => ShopStage.Of(null, count, new() { MinWait = random.Below(3) }))],
            seed % 5 < 2 ? Objective.MaxTardiness : Objective.Makespan
        );
    }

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
