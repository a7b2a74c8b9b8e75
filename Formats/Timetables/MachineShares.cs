namespace FlowShopMip.Formats;

/// <summary>How a machine spends the time until the last job ends. The shares add up to 1.</summary>
/// <param name="Work">Operations.</param>
/// <param name="Setup">Setups and changeovers.</param>
/// <param name="Stops">Maintenance and downtime.</param>
/// <param name="Blocked">Holding a job that is done, while the machine is not down.</param>
/// <param name="Idle">Waiting for jobs.</param>
/// <remarks>Time outside the opening hours is no part of the whole.</remarks>
internal sealed record MachineShares(double Work, double Setup, double Stops, double Blocked, double Idle)
{
    /// <summary>The length of the whole.</summary>
    public Quantity Open { get; private init; }

    public static MachineShares Of(Timetable timetable, int machine)
    {
        var end = timetable.End;
        var (closed, down) = timetable.Shop is { } shop
            ? (ClosedTime.ByCalendar(shop, machine).Before(end), ClosedTime.ForAnyReason(shop, machine).Before(end))
            : (0, 0);
        var open = end - timetable.Start - closed;
        var entries = timetable
            .WorkList(machine)
            .ToLookup(entry => entry.Kind, entry => (entry.End - entry.Start).ToDouble());
        double Share(double time) => open > 0m ? time / open.ToDouble() : 0;
        var (work, setup) = (Share(entries[EntryKind.Operation].Sum()), Share(entries[EntryKind.Setup].Sum()));
        var stops = Share(entries[EntryKind.Maintenance].Sum() + (double)(down - closed));
        var blocked = Share(BlockedTime(timetable, machine));
        return new(work, setup, stops, blocked, Math.Max(0, Math.Round(1 - work - setup - stops - blocked, 9)))
        {
            Open = open,
        };
    }

    private static double BlockedTime(Timetable timetable, int machine)
    {
        var down = timetable.Shop is { } shop ? ClosedTime.ForAnyReason(shop, machine) : null;
        return timetable
            .WorkList(machine)
            .Where(entry => entry.Kind == EntryKind.Blocked)
            .Sum(entry =>
                (entry.End - entry.Start - (down?.Before(entry.End) - down?.Before(entry.Start) ?? 0)).ToDouble()
            );
    }
}
