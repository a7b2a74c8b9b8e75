using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// <see cref="SlotPrices"/> for hundreds of jobs and more. There, a coarse unit rounds away much of every job. Here one
/// price covers a span that is as long as any operation, so an operation touches two spans at most. On machine 1 it
/// pays the lower of their prices, and on machine 2 each for its part. Jobs are priced a vector at a time.
/// </summary>
internal sealed class SpanPrices : IRelaxation
{
    private const int MostCells = 600_000;
    private const int FewestSpans = 32;

    // Far more than sums of a million doubles are off by.
    private const double Safety = 1e-9;

    private readonly PriceTuner tuner;
    private readonly int jobCount;
    private readonly long length;
    private readonly int timeSpans;

    // Padded to whole vectors. The slack is the latest start on machine 2 that is on time.
    private readonly double[] p1;
    private readonly double[] p2;
    private readonly double[] slack;

    // For each span of machine 1's work: when an operation that ends in it can have left, and that time's span.
    private readonly double[] ready;
    private readonly int[] readySpan;

    // The price of a tick in each span of machine 2's time, which is free past the last.
    private readonly double[] rates;

    // For the jobs in hand: their best start on machine 2 in each span or later.
    private readonly Choice[] later;
    private int stepsTaken;

    /// <param name="shop">The instance.</param>
    /// <param name="plan">A good order, which sets the horizon and the first prices.</param>
    public SpanPrices(FlexibleShop shop, int[] plan)
    {
        jobCount = plan.Length;
        p1 = Padded(shop.P1);
        p2 = Padded(shop.P2);
        slack = Padded(Vectors.Difference(shop.Due, shop.P2));
        var state = shop.Start;
        var ends = Array.ConvertAll(plan, job => (state = shop.Append(state, job)).M2);
        length = Math.Max(
            Math.Max(shop.P1.Max(), shop.P2.Max()),
            1 + (ends[^1] / Math.Max(FewestSpans, MostCells / jobCount))
        );
        timeSpans = (int)(ends[^1] / length) + 1;
        var clocks = Vectors.Of(
            (int)(shop.P1.Sum() / length) + 1,
            span => (span * length) + (shop.StopLength * shop.FewestStops(span * length))
        );
        ready = Array.ConvertAll(clocks, clock => (double)clock);
        readySpan = Array.ConvertAll(clocks, clock => (int)Math.Min(timeSpans, clock / length));
        rates = new double[timeSpans + 2];
        later = new Choice[timeSpans + 2];

        // Delaying a machine by one tick delays about half of the late jobs still to come.
        var worth = new double[timeSpans + 1];
        foreach (var (position, job) in plan.Index())
        {
            worth[ends[position] / length] += ends[position] > shop.Due[job] ? 0.5 : 0;
        }

        for (var span = timeSpans - 1; span >= 0; span--)
        {
            worth[span] += worth[span + 1];
        }

        tuner = new(this, [.. readySpan.Select(span => worth[span]), .. worth[..^1]], pricesMayBeNegative: false)
        {
            LeastFreshness = 0.003,
        };
    }

    /// <summary>Goes on tuning towards the run's best cost, and returns the bound.</summary>
    public Cost Improve(int steps, SolveRun run)
    {
        // The prices' broad shape is found first, and then ever finer detail.
        do
        {
            tuner.Smoothing = timeSpans * Math.Max(0.008, 0.11 / (1 + (stepsTaken++ / 100.0)));
            tuner.Improve(1, run.Standing.UpperRank, () => run.ShouldStop);
        } while (--steps > 0 && !run.ShouldStop);

        return Cost.Exact((long)Math.Ceiling(Math.Max(0, tuner.Bound)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(double[] prices, double[] overuse)
    {
        prices.AsSpan(ready.Length).CopyTo(rates);
        Array.Fill(overuse, -length);
        double paid = 0;
        for (var first = 0; first < jobCount; first += Vector<double>.Count)
        {
            var (best, workSpans) = Cheapest(first, prices);
            for (var lane = 0; lane < Math.Min(Vector<double>.Count, jobCount - first); lane++)
            {
                paid += best.Cost[lane];
                overuse[(int)workSpans[lane]] += p1[first + lane];
                UseMachine2(overuse.AsSpan(ready.Length), best.Start[lane], p2[first + lane]);
            }
        }

        return ((1 - Safety) * paid) - ((1 + Safety) * length * prices.Sum());
    }

    private static double[] Padded(long[] times) =>
        [.. times.Select(time => (double)time), .. new double[Vector<double>.Count]];

    private void UseMachine2(Span<double> overuse, double start, double time)
    {
        for (var span = (long)(start / length); time > 0 && span < timeSpans; span++)
        {
            var part = Math.Min(time, ((span + 1) * length) - start);
            overuse[(int)span] += part;
            start += part;
            time -= part;
        }
    }

    /// <summary>
    /// For a vector of jobs: their cheapest ways through the shop, and the spans whose price they pay first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Choice Best, Vector<double> WorkSpans) Cheapest(int first, double[] prices)
    {
        var (work, time, latest) = (
            new Vector<double>(p1, first),
            new Vector<double>(p2, first),
            new Vector<double>(slack, first)
        );
        var none = new Choice(new(double.MaxValue), default);
        later[^1] = none;
        for (var span = timeSpans; span >= 0; span--)
        {
            later[span] = StartingIn(span, span * length, time, latest).Or(later[span + 1]);
        }

        var (best, workSpans) = (none, Vector<double>.Zero);
        for (var span = 0; span < ready.Length; span++)
        {
            var cheaper = span > 0 && prices[span - 1] < prices[span] ? span - 1 : span;
            var second = StartingIn(readySpan[span], ready[span], time, latest).Or(later[readySpan[span] + 1]);
            var whole = new Choice(second.Cost + (work * prices[cheaper]), second.Start);
            workSpans = Vector.ConditionalSelect(
                Vector.LessThan(whole.Cost, best.Cost),
                new Vector<double>(cheaper),
                workSpans
            );
            best = best.Or(whole);
        }

        return (best, workSpans);
    }

    // The cost on machine 2 falls only while the job is on time, or on to the next span, which has its own turn.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Choice StartingIn(int span, double earliest, Vector<double> time, Vector<double> latest)
    {
        var (start, end) = (new Vector<double>(earliest), new Vector<double>((span + 1) * length));
        return At(span, start, end, time, latest)
            .Or(At(span, Vector.MaxNative(start, Vector.MinNative(latest, end)), end, time, latest));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Choice At(int span, Vector<double> start, Vector<double> end, Vector<double> time, Vector<double> latest)
    {
        var inNextSpan = Vector.MaxNative(Vector<double>.Zero, start + time - end);
        return new(
            (time * rates[span])
                + (inNextSpan * (rates[span + 1] - rates[span]))
                + Vector.MaxNative(Vector<double>.Zero, start - latest),
            start
        );
    }

    /// <summary>For each job of a vector, a cost and its start on machine 2.</summary>
    private readonly record struct Choice(Vector<double> Cost, Vector<double> Start)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Choice Or(Choice other) =>
            new(
                Vector.MinNative(Cost, other.Cost),
                Vector.ConditionalSelect(Vector.LessThan(other.Cost, Cost), other.Start, Start)
            );
    }
}
