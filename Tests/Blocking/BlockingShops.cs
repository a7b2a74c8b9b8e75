namespace FlowShopMip.Tests;

internal static class BlockingShops
{
    public static readonly int[] Registers = [0, 128, 256];

    // For lanes of 16 bits, 32 bits, and none.
    private static readonly long[] Scales = [1, 10_001, 1_000_000_007];

    // On both sides of each register's end.
    private static readonly int[] MachineCounts = [2, 3, 4, 5, 8, 9, 16, 17, 33];

    private static readonly Lazy<(FlowShopInstance Shop, long Optimum)[]> TinyShops = new(() =>
        Vectors.Of(
            162,
            seed =>
            {
                var shop = Draw(seed, jobs: 1 + (seed / 2 % 7), MachineCounts[seed / 2 % 9], Scales[seed / 18 % 3]);
                return (shop, Enumeration.Optimum(shop).Ticks);
            }
        )
    );

    /// <summary>Shops of up to seven jobs for every kind of lane, each enumerated once.</summary>
    public static (FlowShopInstance Shop, long Optimum)[] Tiny => TinyShops.Value;

    /// <summary>Even seeds are full of ties, zeros and twins.</summary>
    public static FlowShopInstance Draw(int seed, int jobs, int machines, long scale = 1)
    {
        // Times that are all multiples of the scale would be counted in ticks of that size.
        var (random, isTied) = (new SeededRandom(seed), seed % 2 == 0);
        decimal Time() => random.Below(isTied ? 4 : 99) is var units and > 0 ? (scale * (units - 1)) + 1 : 0;
        var rows = Vectors.Of(jobs, _ => Vectors.Of(machines, _ => Time()));
        return Of(Array.ConvertAll(rows, row => isTied && random.Below(3) == 0 ? rows[random.Below(jobs)] : row));
    }

    public static FlowShopInstance Of(decimal[][] rows) =>
        new(
            [.. rows.Select((times, job) => new ShopJob($"J{job}", times))],
            Vectors.Of(rows[0].Length, _ => new ShopMachine { Buffer = 0 })
        );

    /// <summary>A run that knows only the jobs' own order.</summary>
    public static SolveRun Started(FlowShopInstance shop, SolveOptions options = null)
    {
        var run = new SolveRun(shop, options ?? new() { Threads = 1 }, new(shop));
        run.Offer(JobOrders.Identity(shop.JobCount));
        return run;
    }
}
