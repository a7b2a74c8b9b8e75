namespace FlowShopMip.Problems;

/// <summary>Turns a timing into entries in the user's units and ids. Stops and setups run as early as they can.</summary>
internal sealed class ShopTimeline(IShopInstance instance, ITiming timing, decimal tick)
{
    private readonly List<ScheduleEntry> entries = [];

    public static Schedule Of(IShopInstance instance, ITiming timing, decimal tick) =>
        new ShopTimeline(instance, timing, tick).Build();

    private Schedule Build()
    {
        var (machines, size) = (timing.Shop.Machines, new ScheduleSize(instance));
        entries.Capacity = (int)size.RequireWithinLimit(timing);
        long makespan = 0;
        foreach (var turn in timing.Turns)
        {
            var (job, machine) = (turn.Job, turn.Machine);
            if (turn.Stops)
            {
                Add(EntryKind.Maintenance, machine, null, turn.StopEnd, machines[machine].StopLength);
            }

            if (turn.Preparation > 0)
            {
                Add(EntryKind.Setup, machine, job, turn.SetupEnd, turn.Preparation);
            }

            Add(EntryKind.Operation, machine, job, turn.End, machines[machine].P[job]);
            if (turn.Leave > turn.End)
            {
                entries.Add(Entry(EntryKind.Blocked, machine, job, new(turn.End, turn.Leave)));
            }

            makespan = Math.Max(makespan, turn.End);
        }

        var mostListed = size.MostClosuresListed(entries.Count);
        foreach (var (index, machine) in machines.Index())
        {
            var closures = machine.Calendar?.ClosuresBefore(makespan).Take(mostListed + 1).ToList();
            if (closures?.Count <= mostListed)
            {
                closures.ForEach(closure => entries.Add(Entry(EntryKind.Downtime, index, null, closure)));
            }
        }

        return new(entries);
    }

    /// <summary>Adds work that ends at the given time, as one entry for each gap in which it runs.</summary>
    private void Add(EntryKind kind, int machine, int? job, long end, long length)
    {
        var calendar = timing.Shop.Machines[machine].Calendar;
        var start = calendar?.StartOf(end, length) ?? end - length;
        if (end - start == length)
        {
            entries.Add(Entry(kind, machine, job, new(start, end)));
            return;
        }

        foreach (var gap in calendar!.GapsFrom(start).TakeWhile(gap => gap.Start < end))
        {
            entries.Add(Entry(kind, machine, job, new(Math.Max(start, gap.Start), Math.Min(end, gap.End))));
        }
    }

    private ScheduleEntry Entry(EntryKind kind, int machine, int? job, Stretch time) =>
        job is { } index
            ? new(
                kind,
                machine + 1,
                time.Start * tick,
                time.End * tick,
                instance.JobIds[index],
                timing.Shop.Stages.StageOf(machine) + 1
            )
            : new(kind, machine + 1, time.Start * tick, time.End * tick);
}
