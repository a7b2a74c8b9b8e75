namespace FlowShopMip.Problems;

/// <summary>Turns a timing into entries in the user's units and ids. Stops and setups run as early as they can.</summary>
internal sealed class ShopTimeline(FlowShopInstance instance, ShopTiming timing, decimal tick)
{
    private readonly List<ScheduleEntry> entries = [];

    public static Schedule Of(FlowShopInstance instance, ShopTiming timing, decimal tick) =>
        new ShopTimeline(instance, timing, tick).Build();

    private Schedule Build()
    {
        var (machines, size) = (timing.Shop.Machines, new ScheduleSize(instance));
        entries.Capacity = (int)size.RequireWithinLimit(timing);
        for (var k = 0; k < timing.Order.Length; k++)
        {
            var job = timing.Order[k];
            for (
                var machine = timing.Shop.First[job];
                machine != Station.NoMachine;
                machine = machines[machine].Next[job]
            )
            {
                if (timing.Stops[machine][k])
                {
                    Add(EntryKind.Maintenance, machine, null, timing.StopEnd(machine, k), machines[machine].StopLength);
                }

                if (timing.Preparation(machine, k) is var length and > 0)
                {
                    Add(EntryKind.Setup, machine, job, timing.SetupEnd(machine, k), length);
                }

                Add(EntryKind.Operation, machine, job, timing.End[machine][k], machines[machine].P[job]);
                if (new Stretch(timing.End[machine][k], timing.Leave(machine, k)) is { Length: > 0 } blocked)
                {
                    entries.Add(Entry(EntryKind.Blocked, machine, job, blocked));
                }
            }
        }

        var (mostListed, makespan) = (size.MostClosuresListed(entries.Count), timing.Makespan);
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
            ? new(kind, machine + 1, time.Start * tick, time.End * tick, instance.JobIds[index], machine + 1)
            : new(kind, machine + 1, time.Start * tick, time.End * tick);
}
