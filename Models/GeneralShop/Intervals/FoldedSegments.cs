using FlowShopMip.Problems;

namespace FlowShopMip.Models;

/// <summary>
/// Segments of a calendar up to the end of its first whole cycle. Each later one is one of those, some cycles on.
/// </summary>
internal sealed class FoldedSegments
{
    private const int FewestCycles = 3;

    private readonly CalendarSegment[] all;
    private readonly int perCycle = 1;

    /// <param name="segments">Of one kind, up to a horizon. Each may start a tick late.</param>
    /// <param name="calendar">Theirs, or null to keep them all.</param>
    public FoldedSegments(CalendarSegment[] segments, Calendar? calendar)
    {
        (all, Kept, FirstRepeated) = (segments, segments, segments.Length);
        if (calendar is not { Repeats: true })
        {
            return;
        }

        var first = Vectors.FirstWhere(all.Length, s => all[s].From > calendar.Settled + 1);
        var end =
            first == all.Length
                ? first
                : Vectors.FirstWhere(all.Length, s => all[s].From >= all[first].From + calendar.Cycle);
        if (all.Length <= first + (FewestCycles * (end - first)))
        {
            return;
        }

        (Cycle, WorkPerCycle, perCycle) = (calendar.Cycle, all[end].WorkFrom - all[first].WorkFrom, end - first);

        // Shifts are mostly regular long before the calendar counts as settled.
        while (first > 0 && CycleAfter(all[first - 1]) == all[first - 1 + perCycle])
        {
            first--;
        }

        (Kept, FirstRepeated) = (all[..(first + perCycle)], first);
    }

    public CalendarSegment[] Kept { get; }

    /// <summary>The kept segments before this one come only once.</summary>
    public int FirstRepeated { get; }

    /// <summary>0 if all are kept.</summary>
    public long Cycle { get; }

    public long WorkPerCycle { get; }

    public int MostCycles => (all.Length - FirstRepeated) / perCycle;

    /// <summary>Where a moment lies: in which kept segment, and how many cycles on.</summary>
    public (int Segment, int Cycles) Locate(long moment)
    {
        var index = CalendarSegment.IndexOf(all, moment);
        var cycles = Math.Max(0, index - FirstRepeated) / perCycle;
        return (index - (cycles * perCycle), cycles);
    }

    private CalendarSegment CycleAfter(CalendarSegment it) =>
        new(it.From + Cycle, it.To + Cycle, it.WorkFrom + WorkPerCycle, it.WorkTo + WorkPerCycle);
}
