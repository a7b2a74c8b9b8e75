using FlowShopMip.Problems;

namespace FlowShopMip.Models;

/// <summary>
/// A stretch in which a machine is open throughout, or closed throughout. Working time stands still while it is
/// closed, and lost time, the difference from the clock, while it is open.
/// </summary>
internal readonly record struct CalendarSegment(long From, long To, long WorkFrom, long WorkTo)
{
    public bool IsOpen => To - From == WorkTo - WorkFrom;

    public long LostFrom => From - WorkFrom;

    public long LostTo => To - WorkTo;

    /// <summary>At least how many <see cref="Of"/> gives, without making them.</summary>
    public static double Count(Calendar? calendar, long horizon) => 2.0 * (calendar?.Interruptions(0, horizon) ?? 0);

    /// <summary>The segments up to a horizon, or null if the machine is never closed by then.</summary>
    /// <exception cref="InputException">There are too many for a model.</exception>
    public static CalendarSegment[]? Of(Calendar? calendar, long horizon)
    {
        ModelLimits.RequireSize(Count(calendar, horizon));
        var segments = new List<CalendarSegment>();
        var (time, work) = (0L, 0L);
        foreach (var gap in calendar?.GapsFrom(0).TakeWhile(gap => gap.Start < horizon) ?? [new(0, horizon)])
        {
            if (gap.Start > time)
            {
                segments.Add(new(time, gap.Start, work, work));
            }

            time = Math.Min(gap.End, horizon);
            segments.Add(new(gap.Start, time, work, work + time - gap.Start));
            work = segments[^1].WorkTo;
        }

        if (time < horizon)
        {
            segments.Add(new(time, horizon, work, work));
        }

        return segments.TrueForAll(segment => segment.IsOpen) ? null : [.. segments];
    }

    /// <summary>The first segment that reaches the time.</summary>
    public static int IndexOf(CalendarSegment[] segments, long time) =>
        Vectors.FirstWhere(segments.Length, index => segments[index].To >= time);
}
