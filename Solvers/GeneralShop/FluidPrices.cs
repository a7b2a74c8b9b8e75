using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// A Lagrangian bound on a total, for many jobs. Time is cut into spans, and the jobs that leave the shop by the end of
/// a span must fit what each machine can do by then. That room has a price which never rises with time; every job buys
/// its cheapest span, and all room is refunded. No time is rounded, so the bound is within about a span for each job.
/// </summary>
internal sealed class FluidPrices : IRelaxation
{
    public const ShopFeatures Supported = FeatureSets.FreeFlow | FeatureSets.Line;

    private const double MostCells = 2e6;
    private const int FewestSpans = 16;
    private const int MostSpans = 512;
    private const int MostSteps = 1500;

    // Far more than sums of a million doubles are off by.
    private const double Safety = 1e-9;

    private readonly Capacity[] capacities;
    private readonly PriceTuner tuner;
    private readonly int spans;

    // For each job, its least cost in each span. The last span has no end, and no price.
    private readonly double[][] charges;
    private readonly double[] costs;

    /// <param name="shop">Its cost is a total.</param>
    /// <param name="plan">A schedule, which sets the horizon and the first prices.</param>
    public FluidPrices(Shop shop, int[] plan)
    {
        spans = (int)Math.Clamp(MostCells / shop.JobCount / (shop.MachineCount + 1), FewestSpans, MostSpans);
        var timing = new ShopTiming(shop, plan);
        var length = 1 + (timing.Makespan / spans);
        var ends = Vectors.Of(spans, span => (span + 1) * length);
        long[] earliest = [.. shop.Release];
        capacities = [.. new BoundTables(shop).Machines.SelectMany(table => Capacity.Of(table, earliest, ends))];
        charges = Vectors.Of(
            shop.JobCount,
            job =>
                Vectors.Of(
                    spans + 1,
                    span =>
                        (span < spans && ends[span] < earliest[job])
                        || (span > 0 && ends[span - 1] >= shop.FinishBy[job])
                            ? double.PositiveInfinity
                            : shop.Goal.Charge(job, Math.Max(earliest[job], span == 0 ? 0 : ends[span - 1] + 1))
                )
        );
        costs = new double[spans + 1];

        // More work before some time delays the jobs that leave after it, and the machines share the blame.
        var delays = new double[spans + 1];
        foreach (var (k, job) in timing.Order.Index())
        {
            var end = timing.Completion(k);
            delays[end / length] += (double)(shop.Goal.Charge(job, end + length) - shop.Goal.Charge(job, end)) / length;
        }

        for (var span = spans - 1; span >= 0; span--)
        {
            delays[span] += delays[span + 1];
        }

        tuner = new(
            this,
            [.. capacities.SelectMany(_ => delays.Take(spans), (_, delay) => delay / capacities.Length)],
            pricesMayBeNegative: false
        )
        {
            Smoothing = 0.025 * spans,
        };
    }

    /// <summary>It is 0 where the cost is no total, or the run has no schedule to aim at.</summary>
    public static Cost Bound(Shop shop, SolveRun run) =>
        shop.UsesOnly(Supported) && !shop.Goal.IsLargest && run.Standing.Plan is { } plan
            ? new FluidPrices(shop, plan).Improve(run)
            : Cost.Exact(0);

    /// <summary>Tunes towards the run's best cost, and returns the bound.</summary>
    public Cost Improve(SolveRun run)
    {
        tuner.Improve(MostSteps, run.Standing.UpperRank, () => run.ShouldStop);
        return Cost.Exact((long)Math.Ceiling(Math.Max(0, tuner.Bound)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(double[] prices, double[] overuse)
    {
        double paid = 0,
            refund = 0;
        foreach (var (row, capacity) in capacities.Index())
        {
            MakeFalling(prices.AsSpan(row * spans, spans));
            for (var span = 0; span < spans; span++)
            {
                refund += prices[(row * spans) + span] * capacity.Added[span];
                overuse[(row * spans) + span] = -capacity.Added[span];
            }
        }

        for (var job = 0; job < charges.Length; job++)
        {
            var span = CheapestSpan(job, prices);
            paid += costs[span];
            for (var row = 0; span < spans && row < capacities.Length; row++)
            {
                overuse[(row * spans) + span] += capacities[row].Demands[job];
            }
        }

        return ((1 - Safety) * paid) - ((1 + Safety) * refund);
    }

    // The nearest prices that never rise: neighbours in the wrong order are pooled at their mean.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MakeFalling(Span<double> prices)
    {
        Span<(double Mean, int Count)> pools = stackalloc (double, int)[MostSpans];
        var count = 0;
        foreach (var price in prices)
        {
            var (mean, size) = (price, 1);
            for (; count > 0 && pools[count - 1].Mean < mean; count--)
            {
                mean =
                    ((mean * size) + (pools[count - 1].Mean * pools[count - 1].Count))
                    / (size + pools[count - 1].Count);
                size += pools[count - 1].Count;
            }

            pools[count++] = (mean, size);
        }

        foreach (var (mean, size) in pools[..count])
        {
            prices[..size].Fill(mean);
            prices = prices[size..];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CheapestSpan(int job, double[] prices)
    {
        var all = costs;
        charges[job].CopyTo(all, 0);
        for (var row = 0; row < capacities.Length; row++)
        {
            var (demand, span) = (capacities[row].Demands[job], 0);
            for (; span + Vector<double>.Count <= spans; span += Vector<double>.Count)
            {
                (new Vector<double>(all, span) + (demand * new Vector<double>(prices, (row * spans) + span))).CopyTo(
                    all,
                    span
                );
            }

            for (; span < spans; span++)
            {
                all[span] += demand * prices[(row * spans) + span];
            }
        }

        var (best, least) = (0, all[0]);
        for (var span = 1; span < all.Length; span++)
        {
            if (all[span] < least)
            {
                (best, least) = (span, all[span]);
            }
        }

        return best;
    }
}
