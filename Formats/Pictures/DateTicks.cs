using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Round moments for the labels of an axis of dates.</summary>
internal static class DateTicks
{
    private static readonly TimeSpan Week = TimeSpan.FromDays(7);

    private static readonly TimeSpan[] Steps =
    [
        .. new[] { 1, 5, 15, 30 }.Select(seconds => TimeSpan.FromSeconds(seconds)),
        .. new[] { 1, 5, 15, 30 }.Select(minutes => TimeSpan.FromMinutes(minutes)),
        .. new[] { 1, 2, 3, 6, 12, 24, 48 }.Select(hours => TimeSpan.FromHours(hours)),
    ];

    /// <summary>At most about so many. Midnight is labelled with its day, and weeks start on Monday.</summary>
    public static IEnumerable<(double Value, string Label)> Between(ShopCalendar calendar, DateTime end, int count)
    {
        var start = calendar.StartsAt;
        var rough = (end - start) / count;
        var step = Steps.FirstOrDefault(step => step >= rough, Week * Math.Ceiling(rough / Week));
        var origin = step < Week ? TimeSpan.Zero : TimeSpan.FromDays((DayOfWeek.Monday - start.DayOfWeek + 7) % 7);
        for (var offset = origin; offset <= end - start.Date; offset += step)
        {
            if (start.Date + offset is var moment && moment >= start)
            {
                var label =
                    step >= Week ? Invariant($"{moment:yyyy-MM-dd}")
                    : moment == moment.Date ? Invariant($"{moment:ddd d MMM}")
                    : ClockText.Show(moment.TimeOfDay);
                yield return ((double)calendar.TimeOf(moment), label);
            }
        }
    }
}
