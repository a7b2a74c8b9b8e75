using FlowShopMip.Heuristics;

namespace FlowShopMip.Tests;

/// <summary>Seeded shops whose waits are exact, and an optimum for those too large to enumerate.</summary>
internal static class NoWaitShops
{
    /// <summary>
    /// By chance it has ties, zeros, like jobs, huge times, setups, changeovers, waits of any length and buffers.
    /// </summary>
    public static FlowShopInstance Awkward(int seed, int jobs, int? machines = null)
    {
        var random = new SeededRandom(seed);
        var count = machines ?? 1 + random.Below(6);
        var range = new[] { 2, 4, 10, 100, 100 }[random.Below(5)];
        var (scale, noise) =
            random.Below(4) == 0 ? (Math.Min(10_000_000_000, 100_000_000_000 / jobs), 1 + random.Below(3)) : (1, 1);
        var (hasSetups, hasWaits, isGraded) = (random.Below(3) == 0, random.Below(3) == 0, random.Below(4) == 0);
        var families = count == 1 || random.Below(3) == 0 ? 2 + random.Below(Math.Min(jobs, 20)) : 0;
        var kinds = Vectors.Of(random.Below(3) == 0 ? 1 + random.Below(jobs) : jobs, Job);
        return new(
            Vectors.Of(jobs, job => kinds[job % kinds.Length] with { Id = $"J{job}" }),
            Vectors.Of(count, Machine)
        );

        decimal Time() => (scale * random.Below(range)) + random.Below(noise);

        ShopJob Job(int kind)
        {
            // Jobs that are long or short on all machines alike form many subtours.
            var size = Time();
            var waits = Vectors.Of(count, _ => (decimal?)(hasWaits ? Time() : 0));
            return new("", Vectors.Of(count, _ => isGraded ? size + random.Below(4) : Time()))
            {
                Setup = hasSetups ? Vectors.Of(count, _ => Time()) : null,
                MinWait = waits,
                MaxWait = waits,
                Family = families > 0 ? $"F{kind % families}" : null,
            };
        }

        ShopMachine Machine(int index) =>
            new()
            {
                Buffer = random.Below(3) == 0 ? (hasWaits ? 0 : random.Below(3)) : null,
                Changeover =
                    families == 0 || (index > 0 && random.Below(2) == 0) ? null
                    : random.Below(3) == 0 ? new(1 + Time())
                    : new(
                        Enumerable
                            .Range(0, families * families)
                            .ToDictionary(pair => ($"F{pair / families}", $"F{pair % families}"), _ => Time())
                    ),
            };
    }

    /// <summary>Times from 1 to 99, which repeat after so many kinds of job.</summary>
    public static FlowShopInstance Uniform(int seed, int jobs, int machines, int? kinds = null)
    {
        var random = new SeededRandom(seed);
        var times = Vectors.Of(kinds ?? jobs, _ => Vectors.Of(machines, _ => (decimal)random.Between(1, 99)));
        return new(
            Vectors.Of(jobs, job => new ShopJob($"J{job}", times[job % times.Length])),
            Vectors.Of(machines, _ => new ShopMachine { MaxWait = 0 })
        );
    }

    public static IEnumerable<(int Seed, FlowShopInstance Shop)> Suited(int first, int count, Func<int, int> jobs) =>
        Enumerable
            .Range(first, count)
            .Select(seed => (Seed: seed, Shop: Awkward(seed, jobs(seed))))
            .Where(drawn => NoWaitShop.Suits(drawn.Shop.Shop));

    public static Distances DistancesOf(FlowShopInstance shop, long matrixBytes = 1 << 20) =>
        new(new(shop.Shop), matrixBytes);

    /// <summary>The least makespan, by the shortest path through each set of jobs to each last one.</summary>
    public static long OptimumOverSets(FlowShopInstance shop)
    {
        var (distances, jobs) = (DistancesOf(shop), shop.JobCount);
        var between = Vectors.Of(
            jobs + 1,
            from => Vectors.Of(jobs + 1, to => distances.Between(distances.KindOf[from], distances.KindOf[to]))
        );
        var shortest = new long[jobs << jobs];
        for (var set = 1; set < 1 << jobs; set++)
        {
            for (var last = 0; last < jobs; last++)
            {
                var rest = set ^ (1 << last);
                var least = rest == 0 ? between[jobs][last] : long.MaxValue / 2;
                for (var before = 0; rest < set && before < jobs; before++)
                {
                    least =
                        rest == 0 ? least : Math.Min(least, shortest[(rest * jobs) + before] + between[before][last]);
                }

                shortest[(set * jobs) + last] = least;
            }
        }

        return distances.Offset + Enumerable.Range(0, jobs).Min(last => shortest[^(jobs - last)] + between[last][jobs]);
    }

    /// <summary>A run that has only the jobs in their given order, and a bound of 0.</summary>
    public static SolveRun BareRun(FlowShopInstance shop, SolveOptions options = null)
    {
        var run = new SolveRun(shop, options ?? new() { Threads = 1 }, new(shop));
        run.Offer(JobOrders.Identity(shop.JobCount));
        run.Standing.RaiseBound(Cost.Exact(0), "nothing");
        return run;
    }
}
