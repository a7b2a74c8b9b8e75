using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// <see cref="SlotPrices"/> for hundreds of jobs and more. There, a coarse unit rounds away much of every job. Here one
/// price covers a span that is as long as any operation, so an operation touches two spans at most, and pays for its whole
/// length at the lower of their prices.
/// </summary>
internal sealed class SpanPrices : IRelaxation
{
    private const int MostCells = 600_000;
    private const int FewestSpans = 32;

    // Far more than sums of a million doubles are off by.
    private const double Safety = 1e-9;

    private readonly FlexibleShop shop;
    private readonly PriceTuner tuner;
    private readonly long length;
    private readonly int workSpans;
    private readonly int timeSpans;

    // For each span of machine 1's work: when an operation that ends in it can have left, and that time's span.
    private readonly double[] ready;
    private readonly int[] readySpan;

    // The price of a tick, by the span in which an operation ends on machine 1, or starts on machine 2.
    private readonly double[] rate1;
    private readonly double[] rate2;

    // For the job in hand: its least cost on machine 2 if it starts in each span or later.
    private readonly double[] later;

    /// <param name="shop">The instance.</param>
    /// <param name="plan">A good order, which sets the horizon and the first prices.</param>
    public SpanPrices(FlexibleShop shop, int[] plan)
    {
        this.shop = shop;
        var state = shop.Start;
        var states = Array.ConvertAll(plan, job => state = shop.Append(state, job));
        length = Math.Max(
            Math.Max(shop.P1.Max(), shop.P2.Max()),
            1 + (state.M2 / Math.Max(FewestSpans, MostCells / plan.Length))
        );
        workSpans = (int)(shop.P1.Sum() / length) + 1;
        timeSpans = (int)(state.M2 / length) + 1;
        var clocks = Vectors.Of(
            workSpans,
            span => (span * length) + (shop.StopLength * shop.FewestStops(span * length))
        );
        ready = Array.ConvertAll(clocks, clock => (double)clock);
        readySpan = Array.ConvertAll(clocks, clock => (int)Math.Min(timeSpans, clock / length));
        rate1 = new double[workSpans];
        rate2 = new double[timeSpans + 1];
        later = new double[timeSpans + 2];

        // Delaying a machine by one tick delays about half of the late jobs still to come.
        var worth = new double[timeSpans + 1];
        foreach (var (position, job) in plan.Index())
        {
            worth[states[position].M2 / length] += states[position].M2 > shop.Due[job] ? 0.5 : 0;
        }

        for (var span = timeSpans - 1; span >= 0; span--)
        {
            worth[span] += worth[span + 1];
        }

        tuner = new(this, [.. readySpan.Select(span => worth[span]), .. worth[..^1]], pricesMayBeNegative: false)
        {
            Smoothing = 0.025 * timeSpans,
        };
    }

    /// <summary>Goes on tuning towards the run's best cost, and returns the bound.</summary>
    public Cost Improve(int steps, SolveRun run)
    {
        tuner.Improve(steps, run.Standing.UpperRank, () => run.ShouldStop);
        return Cost.Exact((long)Math.Ceiling(Math.Max(0, tuner.Bound)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(double[] prices, double[] overuse)
    {
        int Cheaper1(int span) => span > 0 && prices[span - 1] < prices[span] ? span - 1 : span;
        int Cheaper2(int span) =>
            prices[workSpans + span + 1] < prices[workSpans + span] ? workSpans + span + 1 : workSpans + span;
        for (var span = 0; span < workSpans; span++)
        {
            rate1[span] = prices[Cheaper1(span)];
        }

        // Time is free past the last span, which an operation that starts in it may reach.
        for (var span = 0; span < timeSpans - 1; span++)
        {
            rate2[span] = prices[Cheaper2(span)];
        }

        Array.Fill(overuse, -length);
        double paid = 0;
        for (var job = 0; job < shop.JobCount; job++)
        {
            var (cost, first, second) = CheapestSpans(job);
            paid += cost;
            overuse[Cheaper1(first)] += shop.P1[job];
            if (second < timeSpans - 1)
            {
                overuse[Cheaper2(second)] += shop.P2[job];
            }
        }

        return ((1 - Safety) * paid) - ((1 + Safety) * length * prices.Sum());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Cost, int First, int Second) CheapestSpans(int job)
    {
        double p1 = shop.P1[job],
            p2 = shop.P2[job],
            slack = shop.Due[job] - shop.P2[job];
        var least = later[^1] = double.MaxValue;
        for (var span = timeSpans; span >= 0; span--)
        {
            least = double.MinNative(least, (p2 * rate2[span]) + double.MaxNative(0, (span * length) - slack));
            later[span] = least;
        }

        var (first, best) = (0, double.MaxValue);
        for (var span = 0; span < ready.Length; span++)
        {
            var cost = (p1 * rate1[span]) + double.MinNative(AtOnce(span, p2, slack), later[readySpan[span] + 1]);
            if (cost < best)
            {
                (first, best) = (span, cost);
            }
        }

        var next = readySpan[first];
        return (
            best,
            first,
            AtOnce(first, p2, slack) <= later[next + 1] ? next : Array.LastIndexOf(later, later[next + 1])
        );
    }

    /// <summary>The cost on machine 2 of starting in the span in which the job can have left machine 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double AtOnce(int workSpan, double p2, double slack) =>
        (p2 * rate2[readySpan[workSpan]]) + double.MaxNative(0, ready[workSpan] - slack);
}
