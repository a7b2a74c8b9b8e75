namespace FlowShopMip.Problems;

/// <summary>A time in which a machine is closed, measured from the start of the schedule.</summary>
internal sealed record Closure(TimeSpan Start, TimeSpan End, bool IsWeekly);

/// <summary>Turns opening hours into what is left of the week, so that a year costs no more than a week.</summary>
internal static class Closures
{
    public static readonly TimeSpan Week = TimeSpan.FromDays(7);

    public static IEnumerable<Closure> Between(IReadOnlyList<OpeningHours> open, DateTime start)
    {
        // Two weeks to either side hold the neighbours of every shift of the first week.
        var shifts = open.SelectMany(hours => hours.Days.Select(day => (Start: Offset(day, hours.From), hours.Length)))
            .SelectMany(shift =>
                Enumerable.Range(-2, 5).Select(weeks => shift with { Start = shift.Start + (weeks * Week) })
            )
            .OrderBy(shift => shift.Start);
        TimeSpan? closes = null;
        foreach (var (opens, length) in shifts)
        {
            if (closes is { } from && from < opens && from < Week && opens > TimeSpan.Zero)
            {
                yield return from < TimeSpan.Zero
                    ? new(TimeSpan.Zero, opens, IsWeekly: false)
                    : new(from, opens, IsWeekly: true);
            }

            closes = closes > opens + length ? closes : opens + length;
        }

        TimeSpan Offset(DayOfWeek day, TimeOnly time) =>
            TimeSpan.FromDays(day - start.DayOfWeek) + time.ToTimeSpan() - start.TimeOfDay;
    }

    public static IEnumerable<Closure> Of(IEnumerable<ClosedPeriod> closed, DateTime start) =>
        closed
            .Where(period => period.Until > start)
            .Select(period => new Closure(
                period.From > start ? period.From - start : TimeSpan.Zero,
                period.Until - start,
                IsWeekly: false
            ));
}
