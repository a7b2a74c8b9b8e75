namespace FlowShopMip.Formats;

/// <summary>Measures how long a machine cannot work.</summary>
internal sealed class ClosedTime
{
    private const int MostPeriodsKept = 200_000;

    private readonly Calendar? calendar;
    private readonly TimeScale scale;

    private ClosedTime(Calendar? calendar, TimeScale scale) => (this.calendar, this.scale) = (calendar, scale);

    /// <summary>All downtime of a machine, which counts from 1.</summary>
    public static ClosedTime ForAnyReason(FlowShopInstance shop, int machine) =>
        new(shop.Shop.Machines[machine - 1].Calendar, shop.Scale);

    /// <summary>Only that which opening hours and days off give.</summary>
    public static ClosedTime ByCalendar(FlowShopInstance shop, int machine)
    {
        var (all, scale) = (shop.Machines[machine - 1].Downtime, shop.Scale);
        Period[] periods =
        [
            .. all.Except(shop.Dated?.Machines[machine - 1].Downtime ?? all)
                .Where(it => it.End > it.Start)
                .Select(it => new Period(scale.ToTicks(it.Start), scale.ToTicks(it.End), scale.ToTicks(it.Every ?? 0))),
        ];
        return new(periods.Length == 0 ? null : new(periods, resumes: true, MostPeriodsKept), scale);
    }

    public decimal Before(Quantity time)
    {
        var ticks = (long)
            Math.Clamp(Math.Round(time.ToDouble() / (double)scale.Tick), 0, (double)Limits.MaxHorizonTicks);
        return calendar is null ? 0 : scale.ToTime(ticks - calendar.OpenBefore(ticks));
    }
}
