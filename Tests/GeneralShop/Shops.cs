namespace FlowShopMip.Tests;

internal static class Shops
{
    /// <summary>Jobs are written as "p1,p2,p3 p1,p2,p3", with - for a skip.</summary>
    public static ShopJob[] Jobs(string jobs) =>
        [
            .. jobs.Split(' ')
                .Select(
                    (job, index) =>
                        ShopJob.Visiting(
                            $"J{index + 1}",
                            [.. job.Split(',').Select(time => time == "-" ? (decimal?)null : Numbers.ToDecimal(time))]
                        )
                ),
        ];

    /// <summary>Tiny shops with their optima, which are null where there is no schedule.</summary>
    public static IEnumerable<(int Seed, FlowShopInstance Shop, Quantity? Optimum)> Drawn(
        int first,
        int count,
        int mostJobs = 5,
        bool flowsFreely = false
    ) =>
        Enumerable
            .Range(first, count)
            .Select(seed =>
            {
                var (shop, cost) = Enumerated(new(ProblemNames.FlowShop, null, mostJobs, seed, flowsFreely));
                return (seed, (FlowShopInstance)shop, cost == Cost.Invalid ? null : (Quantity?)shop.ObjectiveOf(cost));
            });

    /// <summary>A generated shop with a realistic amount of every feature that the values do not set.</summary>
    public static FlowShopInstance Mixed(int jobs, Objective objective, int index, params (string, decimal)[] values) =>
        (FlowShopInstance)
            Distribution
                .Of(ProblemNames.FlowShop)
                .Draw(new(jobs, [("mix", 1), .. values]) { Objective = objective }, seed: 5, index);

    /// <summary>Even seeds are full of ties, zeros and twins. All times are multiplied by the scale.</summary>
    public static FlowShopInstance Plain(
        int seed,
        int jobs,
        long scale = 1,
        int? machines = null,
        Objective objective = Objective.Makespan
    )
    {
        var (random, count) = (new SeededRandom(seed), machines ?? 1 + (seed % 5));
        return new(
            Vectors.Of(
                jobs,
                job => new ShopJob(
                    $"J{job}",
                    Vectors.Of(count, _ => (decimal)scale * random.Below(seed % 2 == 0 ? 4 : 99))
                )
            ),
            objective: objective
        );
    }

    public static void AssertSettles(Quantity? optimum, SolveResult result, object context) =>
        Assert.True(
            result.Status == (optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal)
                && result.Objective == optimum,
            $"{context}, {result.Method}: {result.Status} {result.Objective} for {optimum}. {string.Join(' ', result.Notes)}"
        );
}
