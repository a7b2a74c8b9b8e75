using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// A relaxation like <see cref="LagTable"/>, for short periods. It knows how jobs pack between stops, and instead of
/// the waiting for machine 2 has prices on its time. A state is the number of stops, the work since the last, and all
/// work so far.
/// </summary>
internal sealed class PeriodTable : IRelaxation
{
    public const int Scale = 1 << ScaleBits;

    private const int ScaleBits = 4;
    private const int Unreachable = PeriodCells.Unreachable;
    private const double MostCellUpdates = 300e6;
    private const double MostCells = 12e6;
    private const double LongestHorizon = 50_000;
    private const int FewestStops = 3;

    // In units: far more than sums of doubles below 2 ^ 40 are off by.
    private const double Safety = 0.01;

    private readonly int[] jobs;
    private readonly int limit;
    private readonly int stopLength;
    private readonly PeriodCells[] periods;
    private readonly bool[] isWear;
    private readonly SecondMachinePrices second;
    private readonly PriceTuner tuner;

    /// <param name="exact">The instance.</param>
    /// <param name="plan">A good order, which sets the first prices.</param>
    public PeriodTable(FlexibleShop exact, int[] plan)
    {
        var leastPeriod = exact.WorkLimit - exact.P1.Max() + 1;
        var total = exact.P1.Sum();

        // A stop comes only when the next job does not fit, so two periods in a row hold more than the limit.
        var spans = Enumerable
            .Range(0, (int)exact.MostStops + 1)
            .Select(stops =>
                (
                    Low: Math.Max(stops * leastPeriod, stops / 2 * (exact.WorkLimit + 1)),
                    High: Math.Min(total, (stops + 1) * exact.WorkLimit)
                )
            )
            .TakeWhile(span => span.Low < total)
            .ToArray();
        var cells = spans.Sum(span => (double)(span.High - span.Low) * exact.WorkLimit);
        var shrink = Math.Sqrt(cells / Math.Min(MostCells, MostCellUpdates / exact.JobCount));
        var horizon = total + ((double)spans.Length * exact.StopLength);
        Shop = new(exact, (long)Math.Ceiling(Math.Max(shrink, horizon / LongestHorizon)));
        jobs = Array.FindAll(JobOrders.Identity(exact.JobCount), job => Shop.P1[job] > 0);
        limit = (int)(exact.WorkLimit / Shop.Unit);
        stopLength = (int)(exact.StopLength / Shop.Unit);
        var lost = total - (Shop.Unit * Shop.TotalWork);
        periods = Array.ConvertAll(
            spans,
            span =>
            {
                var low = (int)(Math.Max(0, span.Low - lost) / Shop.Unit);
                return new PeriodCells(low, (int)Math.Max(low, Math.Min(Shop.TotalWork, span.High / Shop.Unit)), limit);
            }
        );
        isWear = new bool[limit + 1];
        for (var wear = 0; wear <= limit; wear++)
        {
            isWear[wear] = wear == 0 || Array.Exists(jobs, job => Shop.P1[job] <= wear && isWear[wear - Shop.P1[job]]);
        }

        Prices = new int[exact.JobCount];
        second = new(Shop, periods.Length * stopLength);
        tuner = new(
            this,
            [.. FirstPrices(exact, plan, Shop.Unit), .. new double[second.PriceCount]],
            pricesMayBeNegative: true
        )
        {
            LeastFreshness = 0.1,
        };
    }

    public CoarseShop Shop { get; }

    /// <summary>The scaled prices at which the table was last filled.</summary>
    public int[] Prices { get; }

    /// <summary>Whether there are enough periods for their packing to matter.</summary>
    public static bool Suits(FlexibleShop shop) =>
        shop.StopLength > 0 && shop.FewestStops(shop.P1.Sum()) >= FewestStops;

    /// <summary>
    /// Goes on tuning, leaves the table ready for <see cref="Least"/>, and returns the bound in ticks.
    /// </summary>
    public long Improve(int steps, SolveRun run)
    {
        var target = Shop.TargetOf(run);
        tuner.Improve(steps, target, () => run.ShouldStop || tuner.Bound > target - 1);
        var bound = Fill(tuner.Prices);
        foreach (var period in periods)
        {
            for (var wear = 1; wear <= limit; wear++)
            {
                KeepLeast(period.Row(wear), period.Row(wear - 1));
            }
        }

        return Shop.Overdue + (Shop.Unit * Math.Max(0, (bound + Scale - 1) >> ScaleBits));
    }

    /// <summary>
    /// The least tardiness of a suffix and the jobs before it, beyond what those have at time 0. They have this coarse
    /// work, these prices and so many stops, and their last period holds no more than the room.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Least((int Work, long Prices) prefix, long stops, long room, SuffixCost suffix, long earliest)
    {
        var scaled =
            prefix.Prices
            + (
                stops < periods.Length
                    ? periods[stops].At((int)(Shop.Unit == 1 ? room : room / Shop.Unit), prefix.Work)
                    : Unreachable
            );
        var least = ((double)scaled * Shop.Unit / Scale) + second.LeastLessRefund(suffix, earliest);
        return (long)Math.Min(1e18, Math.Ceiling(least - (Safety * Shop.Unit)));
    }

    public double Evaluate(double[] prices, double[] overuse)
    {
        var bound = (double)Fill(prices) / Scale;
        Array.Clear(overuse);
        Array.ForEach(jobs, job => overuse[job] = 1);
        overuse.AsSpan(Prices.Length).Fill(-1);
        var (stops, wear) = Cheapest(Enumerable.Range(0, periods.Length), Shop.TotalWork);
        var work = Shop.TotalWork;
        while (work > 0)
        {
            if (wear == 0 && stops > 0)
            {
                (stops, wear) = Cheapest([stops - 1], work);
                continue;
            }

            var (period, clock) = (periods[stops], work + (stops * stopLength));
            var last = Array.FindIndex(
                jobs,
                job =>
                    Shop.P1[job] <= wear
                    && period.At(wear - Shop.P1[job], work - Shop.P1[job]) - Prices[job] + second.Costs[job][clock]
                        == period.At(wear, work)
            );
            if (last < 0)
            {
                break;
            }

            overuse[jobs[last]]--;
            second.Use(jobs[last], clock, overuse.AsSpan(Prices.Length));
            work -= Shop.P1[jobs[last]];
            wear -= Shop.P1[jobs[last]];
        }

        for (var index = Prices.Length; index < prices.Length; index++)
        {
            overuse[index] = prices[index] > 0 ? overuse[index] : Math.Max(0, overuse[index]);
        }

        return bound;
    }

    // A job costs its own tardiness, and delays the late jobs after it by its work and its share of the stops.
    private static double[] FirstPrices(FlexibleShop shop, int[] plan, long unit)
    {
        var state = shop.Start;
        var ends = Array.ConvertAll(plan, job => (state = shop.Append(state, job)).M2);
        var (prices, lateAfter) = (new double[plan.Length], 0);
        var perWork = (double)state.M1 / shop.P1.Sum();
        for (var position = plan.Length - 1; position >= 0; position--)
        {
            var job = plan[position];
            var tardiness = Math.Max(0, ends[position] - Math.Max(0, shop.Due[job]));
            prices[job] = (tardiness + (lateAfter * perWork * shop.P1[job])) / unit;
            lateAfter += tardiness > 0 ? 1 : 0;
        }

        return prices;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void KeepLeast(Span<int> target, ReadOnlySpan<int> source)
    {
        var index = 0;
        for (; index + Vector<int>.Count <= target.Length; index += Vector<int>.Count)
        {
            Vector.Min(new Vector<int>(target[index..]), new Vector<int>(source[index..])).CopyTo(target[index..]);
        }

        for (; index < target.Length; index++)
        {
            target[index] = Math.Min(target[index], source[index]);
        }
    }

    private (int Stops, int Wear) Cheapest(IEnumerable<int> stopCounts, int work) =>
        stopCounts
            .SelectMany(_ => Enumerable.Range(0, limit + 1), (stops, wear) => (stops, wear))
            .MinBy(state => periods[state.stops].At(state.wear, work));

    /// <summary>Returns the scaled bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Fill(double[] prices)
    {
        var earned = -second.SetPrices(prices.AsSpan(Prices.Length));
        foreach (var job in jobs)
        {
            // So that no path's prices overflow, or make a cell that it cannot reach look cheap.
            var most = Unreachable / 4.0 * Shop.P1[job] / Shop.TotalWork;
            Prices[job] = (int)Math.Clamp(prices[job] * Scale, -most, most);
            earned += Prices[job];
        }

        foreach (var (stops, period) in periods.Index())
        {
            period.Cells.AsSpan().Fill(Unreachable);
            if (stops == 0)
            {
                period.Row(0)[0] = 0;
            }
            else if (periods[stops - 1] is var before && before.High >= period.Low)
            {
                for (var wear = 0; wear <= limit; wear++)
                {
                    KeepLeast(
                        period.Row(0)[..(before.High - period.Low + 1)],
                        before.Row(wear)[(period.Low - before.Low)..]
                    );
                }
            }

            for (var wear = 1; wear <= limit; wear++)
            {
                foreach (var job in jobs)
                {
                    if (Shop.P1[job] <= wear && isWear[wear - Shop.P1[job]])
                    {
                        EndWith(job, period, wear, stops * stopLength);
                    }
                }
            }
        }

        var (bestStops, bestWear) = Cheapest(Enumerable.Range(0, periods.Length), Shop.TotalWork);
        return earned + periods[bestStops].At(bestWear, Shop.TotalWork);
    }

    // The rows are padded, so the last vector may overrun.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndWith(int job, PeriodCells period, int wear, int stopped)
    {
        var count = period.High - period.Low + 1 - wear;
        if (count <= 0)
        {
            return;
        }

        ref var source = ref period.Row(wear - Shop.P1[job])[wear - Shop.P1[job]];
        ref var target = ref period.Row(wear)[wear];
        ref var costs = ref second.Costs[job][period.Low + wear + stopped];
        var price = new Vector<int>(Prices[job]);
        for (nuint k = 0; k < (nuint)count; k += (nuint)Vector<int>.Count)
        {
            var value = Vector.LoadUnsafe(ref source, k) + Vector.LoadUnsafe(ref costs, k) - price;
            Vector.Min(value, Vector.LoadUnsafe(ref target, k)).StoreUnsafe(ref target, k);
        }
    }
}
