using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// The tardiness of the last jobs of an order, as a function of the time t at which machine 2 is free for them:
/// a constant plus Σ max(0, t − kink), with one kink for each job.
/// </summary>
internal sealed class SuffixCost(int jobs)
{
    private readonly long[] kinks = new long[jobs];
    private long least;

    /// <summary>
    /// Becomes the cost of one more job in front, which cannot start on machine 2 before the earliest time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prepend(SuffixCost rest, long earliest, long p2, long due)
    {
        var (index, total) = (0, rest.least);
        for (; index < rest.kinks.Length && rest.kinks[index] < due; index++)
        {
            kinks[index] = rest.kinks[index] - p2;
        }

        for (kinks[index] = due - p2; index < rest.kinks.Length; index++)
        {
            kinks[index + 1] = rest.kinks[index] - p2;
        }

        for (index = 0; index < kinks.Length && kinks[index] < earliest; index++)
        {
            (total, kinks[index]) = (total + earliest - kinks[index], earliest);
        }

        least = total;
    }

    public Walker Walk() => new(kinks, least);

    /// <summary>
    /// The function is the highest of lines of slope 0, 1, 2, …, so one function is nowhere above another exactly if
    /// its intercepts are no higher. The probe is steep from where the cost reaches the budget, which asks less of a
    /// rival.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Describe(Span<long> intercepts, Span<long> probe, long budget)
    {
        var latest = long.MaxValue;
        intercepts[0] = probe[0] = least;
        for (var slope = 1; slope <= kinks.Length; slope++)
        {
            intercepts[slope] = intercepts[slope - 1] - kinks[slope - 1];
            if (
                latest == long.MaxValue
                && (slope == kinks.Length || intercepts[slope] + (slope * kinks[slope]) >= budget)
            )
            {
                latest = Math.Max(kinks[slope - 1], (budget - intercepts[slope]) / slope);
            }

            probe[slope] = probe[slope - 1] - Math.Min(latest, kinks[slope - 1]);
        }
    }

    /// <summary>Evaluates the function at ascending times.</summary>
    internal struct Walker(long[] kinks, long intercept)
    {
        private int slope;

        /// <summary>
        /// The next time at which the slope rises, once that after the present time has been asked for.
        /// </summary>
        public readonly long NextKink => slope < kinks.Length ? kinks[slope] : long.MaxValue;

        public int SlopeAfter(long time)
        {
            At(time + 1);
            return slope;
        }

        public long At(long time)
        {
            while (slope < kinks.Length && kinks[slope] < time)
            {
                intercept -= kinks[slope++];
            }

            return intercept + (slope * time);
        }
    }
}
