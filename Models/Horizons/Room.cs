using FlowShopMip.Problems;

namespace FlowShopMip.Models;

/// <summary>How late an instance's schedules can end, given how they wait. Infinite where that cannot be told.</summary>
internal sealed class Room(Instance instance)
{
    /// <summary>What moving part of a schedule forward is known to keep, if no wait is cut short or drawn out.</summary>
    public const ShopFeatures PackedSupported = FeatureSets.FreeFlow | FeatureSets.Line | FeatureSets.Hybrid;

    private const double MostTicks = 1e15;

    private readonly IShopInstance? general =
        ((instance as SpecialShopInstance)?.AsFlowShop() ?? instance) as IShopInstance;
    private readonly double tick = (double)instance.Scale.Tick;

    /// <summary>No schedule at all ends later.</summary>
    public double Ceiling => general is null ? double.PositiveInfinity : ToTime(general.Shop.FinishBy.Max());

    /// <summary>For schedules in which nothing waits without need once the date has come.</summary>
    public double From(double date) =>
        instance switch
        {
            _ when date / tick > MostTicks => double.PositiveInfinity,
            DeterioratingJobsInstance deteriorating => StartTimeModel.LatestEnd(deteriorating.Shop, date),
            VersatileMachinesInstance versatile => date + ToTime(versatile.Shop.Horizon()),
            _ => ToTime(ShopHorizon.From(general!.Shop, (long)Math.Ceiling(date / tick))),
        };

    /// <summary>
    /// For schedules of which no later part can be moved forward. Once the date, the releases and each downtime's first
    /// turn are past, that is possible wherever a whole cycle of the calendars is free of work and of lags.
    /// </summary>
    /// <param name="date">Nothing moves to before this.</param>
    /// <param name="lags">The sum of the waits that must be kept.</param>
    /// <param name="moments">How many lags and moments of the user's can split an idle stretch.</param>
    /// <param name="step">What any move must be a multiple of, or 0.</param>
    public double Packed(double date, double lags, int moments, decimal step)
    {
        if (general is null)
        {
            return instance is VersatileMachinesInstance
                ? From(date) + lags + ((moments + (2 * instance.JobCount)) * (double)step)
                : double.PositiveInfinity;
        }

        if (!general.Shop.UsesOnly(PackedSupported))
        {
            return double.PositiveInfinity;
        }

        // An outline's rows say that a longest wait cannot grow without end, which holds only of moves that keep it.
        long[] waits =
        [
            .. general
                .Shop.Machines.SelectMany(it =>
                    it.MinWait.Zip(it.MaxWait, (least, most) => most < Calendar.Never ? most : least)
                )
                .Where(wait => wait > 0),
        ];
        var periods = general.Machines.SelectMany(machine => machine.Downtime).ToArray();
        var settled = (double)periods.Select(period => period.End).Append(general.Jobs.Max(job => job.Release)).Max();
        var stretches = moments + waits.Length + general.Shop.Machines.Sum(Pieces);
        return Math.Max(date, settled)
            + general.Machines.Zip(general.Shop.Machines, LongestSpans).Sum()
            + lags
            + waits.Sum(wait => wait * tick)
            + (stretches * Cycle(periods, step));
    }

    private static long Pieces(Station machine) =>
        (machine.P.Length * (machine.Setup.Max() + machine.LongestChangeover > 0 ? 2L : 1)) + machine.MostStops;

    /// <summary>The least common multiple of the repeats and the step, or 0 if there is neither.</summary>
    private double Cycle(IEnumerable<DowntimePeriod> periods, decimal step)
    {
        var cycle = step;
        foreach (var every in periods.Select(period => period.Every).OfType<decimal>())
        {
            var (divisor, rest) = (every, cycle);
            while (rest > 0)
            {
                (divisor, rest) = (rest, divisor % rest);
            }

            if ((double)(cycle / divisor) * (double)every / tick > MostTicks)
            {
                return double.PositiveInfinity;
            }

            cycle = Math.Max(1, cycle / divisor) * every;
        }

        return (double)cycle;
    }

    /// <summary>The time from start to end of all a machine's pieces of work, under its repeating downtime.</summary>
    private double LongestSpans(ShopMachine machine, Station station)
    {
        var cycle = Cycle(machine.Downtime, step: 0);
        if (cycle == 0 || station.Calendar is not { Resumes: true } calendar)
        {
            return station.MostWork * tick;
        }

        var settled = instance.Scale.ToTicks(machine.Downtime.Max(period => period.End));
        var open = double.IsFinite(cycle)
            ? calendar.OpenBefore(settled + (long)Math.Round(cycle / tick)) - calendar.OpenBefore(settled)
            : 0;
        return open > 0 ? (((double)station.MostWork / open) + Pieces(station)) * cycle : double.PositiveInfinity;
    }

    private double ToTime(long ticks) =>
        ticks >= Calendar.Never ? double.PositiveInfinity : (double)instance.Scale.ToTime(ticks);
}
