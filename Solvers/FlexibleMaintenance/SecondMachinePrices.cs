using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// What machine 2 costs a job in a <see cref="PeriodTable"/>: its tardiness, and the price of its cheapest slot,
/// which stands in for its waiting. One price covers a span of half a mean operation.
/// </summary>
internal sealed class SecondMachinePrices
{
    private readonly CoarseShop shop;
    private readonly long mostCost;
    private readonly int span;
    private readonly long[] paid;

    // For each span: its price for a unit, the highest such from there on, and the price of all time before it.
    private readonly double[] rates;
    private readonly double[] steepest;
    private readonly double[] before;

    /// <param name="shop">The instance.</param>
    /// <param name="stopped">The most time that machine 1 can spend on stops.</param>
    public SecondMachinePrices(CoarseShop shop, int stopped)
    {
        this.shop = shop;

        // So that no order's costs overflow.
        mostCost = (1 << 28) / shop.P2.Length;
        var horizon = shop.TotalWork + stopped + Vector<int>.Count;
        span = 1 + (int)Math.Max(shop.P2.Average() / 2, horizon / 1000);
        PriceCount = horizon / span;
        rates = new double[PriceCount + 1];
        steepest = new double[PriceCount + 1];
        before = new double[PriceCount + 1];
        paid = new long[horizon + 1];
        Costs = Vectors.Of(shop.P2.Length, _ => new int[horizon + 1]);
    }

    public int PriceCount { get; }

    /// <summary>For each job and each time at which it leaves machine 1; scaled, and padded by a vector.</summary>
    public int[][] Costs { get; }

    /// <summary>Returns the scaled price of all the machine's time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long SetPrices(ReadOnlySpan<double> prices)
    {
        for (var index = 0; index < PriceCount; index++)
        {
            // No unit is worth more than delaying every job.
            rates[index] = Math.Clamp(prices[index] / span, 0, Costs.Length);
            before[index + 1] = before[index] + (span * rates[index]);
        }

        for (var index = PriceCount - 1; index >= 0; index--)
        {
            steepest[index] = Math.Max(rates[index], steepest[index + 1]);
        }

        for (var time = 0; time < paid.Length; time++)
        {
            var index = Math.Min(PriceCount, time / span);
            paid[time] = (long)(PeriodTable.Scale * (before[index] + ((time - (index * span)) * rates[index])));
        }

        foreach (var (job, costs) in Costs.Index())
        {
            var least = long.MaxValue;
            for (var start = costs.Length - 1; start >= 0; start--)
            {
                least = Math.Min(least, CostFrom(job, start));
                costs[start] = (int)Math.Min(least, mostCost);
            }
        }

        return paid[^1];
    }

    /// <summary>
    /// The least of a suffix's tardiness less the price of the time before it, over the times from the earliest on at
    /// which it may get the machine; in ticks. That is linear between the kinks of the two.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LeastLessRefund(SuffixCost suffix, long earliest)
    {
        var (walk, least, ticks) = (suffix.Walk(), double.MaxValue, span * shop.Unit);
        var index = (int)Math.Min(PriceCount, earliest / ticks);
        for (var time = earliest; ; index += time == (index + 1) * ticks ? 1 : 0)
        {
            least = double.MinNative(
                least,
                walk.At(time) - (shop.Unit * before[index]) - ((time - (index * ticks)) * rates[index])
            );
            if (walk.SlopeAfter(time) >= steepest[index])
            {
                return least;
            }

            time = Math.Min(walk.NextKink, (index + 1) * ticks);
        }
    }

    /// <summary>Counts the job's cheapest slot as used, in spans.</summary>
    public void Use(int job, int ready, Span<double> overuse)
    {
        var start = ready;
        while (start < paid.Length - 1 && CostFrom(job, start) > Costs[job][ready])
        {
            start++;
        }

        for (var time = start; time < Math.Min(start + shop.P2[job], overuse.Length * span); time++)
        {
            overuse[time / span] += 1.0 / span;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long CostFrom(int job, int start) =>
        paid[Math.Min(paid.Length - 1, start + shop.P2[job])]
        - paid[start]
        + (PeriodTable.Scale * Math.Max(0L, start + shop.P2[job] - shop.Due[job]));
}
