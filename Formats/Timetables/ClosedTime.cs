namespace FlowShopMip.Formats;

/// <summary>Measures how long a machine cannot work.</summary>
internal sealed class ClosedTime
{
    private readonly Calendar? calendar;
    private readonly TimeScale scale;

    private ClosedTime(Calendar? calendar, TimeScale scale) => (this.calendar, this.scale) = (calendar, scale);

    /// <summary>All downtime of a machine, which counts from 1.</summary>
    public static ClosedTime ForAnyReason(IShopInstance shop, int machine) =>
        new(shop.Shop.Machines[machine - 1].Calendar, shop.Scale);

    /// <summary>Only that which opening hours and days off give.</summary>
    public static ClosedTime ByCalendar(IShopInstance shop, int machine)
    {
        var (all, scale) = (shop.Machines[machine - 1].Downtime, shop.Scale);
        var closed = all.Except(shop.Dated?.Machines[machine - 1].Downtime ?? all);
        return new(Calendar.Of(closed, scale.ToTicks, resumes: true, Calendar.MostPeriodsKept), scale);
    }

    public decimal Before(Quantity time)
    {
        var ticks = (long)
            Math.Clamp(Math.Round(time.ToDouble() / (double)scale.Tick), 0, (double)Limits.MaxHorizonTicks);
        return calendar is null ? 0 : scale.ToTime(ticks - calendar.OpenBefore(ticks));
    }
}
