namespace FlowShopMip.Problems;

/// <summary>Converts times to whole ticks. A tick is the largest unit that divides every time of an instance.</summary>
internal readonly struct TimeScale
{
    private const decimal FinestTicksPerUnit = 10_000;

    private readonly long finestTicksPerTick;

    private TimeScale(long finestTicksPerTick) => this.finestTicksPerTick = finestTicksPerTick;

    public static TimeScale Identity => new((long)FinestTicksPerUnit);

    /// <summary>The length of one tick.</summary>
    public decimal Tick => finestTicksPerTick / FinestTicksPerUnit;

    public static TimeScale Of(IEnumerable<decimal> times)
    {
        long divisor = 0;
        foreach (var time in times)
        {
            for (var other = Math.Abs(Finest(time)); other != 0;)
            {
                (divisor, other) = (other, divisor % other);
            }
        }

        return divisor == 0 ? Identity : new(divisor);
    }

    public long ToTicks(decimal time) => Finest(time) / finestTicksPerTick;

    public long[] ToTicks<TJob>(IReadOnlyList<TJob> jobs, Func<TJob, decimal> time)
    {
        var ticks = new long[jobs.Count];
        for (var job = 0; job < ticks.Length; job++)
        {
            ticks[job] = ToTicks(time(jobs[job]));
        }

        return ticks;
    }

    public decimal ToTime(long ticks) => ticks * Tick;

    // Multiplying decimals is slow, and most times are whole.
    private static long Finest(decimal time) =>
        time.Scale == 0 ? (long)time * (long)FinestTicksPerUnit : (long)(time * FinestTicksPerUnit);
}
