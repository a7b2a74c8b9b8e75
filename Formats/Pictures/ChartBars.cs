namespace FlowShopMip.Formats;

/// <summary>What every kind of Gantt chart shows: each machine's bars in order of time, and the releases.</summary>
internal sealed class ChartBars
{
    private readonly Instance instance;
    private readonly IShopInstance? shop;

    public ChartBars(Instance instance, Schedule schedule)
    {
        this.instance = instance;
        shop = Timetable.ShopOf(instance);
        Stages = StageGroups.Of(instance);
        var entries = schedule.Entries.ToLookup(entry => entry.Machine);
        ByMachine = Vectors.Of(instance.MachineCount, machine => BarsOf(machine, entries[machine + 1]));

        // Machines are in the order of their stages, so a job ends on the last one that it visits.
        var ended = new bool[instance.JobCount];
        for (var machine = ByMachine.Length - 1; machine >= 0 && shop is not null; machine--)
        {
            MarkLateJobs(ByMachine[machine], shop.Jobs, ended);
        }

        Releases = [.. shop?.Jobs.Index().Where(job => job.Item.Release > 0) ?? []];
    }

    /// <summary>Machines count from 0.</summary>
    public Bar[][] ByMachine { get; }

    /// <summary>Null if the lanes are not grouped.</summary>
    public StageGroups? Stages { get; }

    public IEnumerable<Bar> All => ByMachine.SelectMany(lane => lane);

    public bool HasLateJobs => All.Any(bar => bar.Tardiness is not null);

    /// <summary>The jobs that are not there from the start.</summary>
    public (int Index, ShopJob Job)[] Releases { get; }

    /// <summary>What a lane is called, beside its stage's name if it has a group.</summary>
    public string? NameOf(int machine) =>
        Stages is null ? Timetable.NameOf(instance, machine + 1) : Stages.ShortNameOf(machine);

    /// <summary>A lane's bars as they are painted. A job can block a machine while it is down, and that shows.</summary>
    public IEnumerable<Bar> FromTheBack(int machine) =>
        ByMachine[machine].OrderBy(bar => bar.Entry.Kind != EntryKind.Blocked);

    /// <summary>Cuts a lane into equal cells, and gives what the machine does in the middle of each.</summary>
    public (Bar? Bar, BarStyle Style)[] Sample(int machine, Axis axis, int count)
    {
        var cells = new (Bar?, BarStyle)[count];
        foreach (var bar in FromTheBack(machine))
        {
            var changed = axis.Cell((bar.Changeover?.End ?? bar.Entry.Start).ToDouble(), count);
            var end = axis.Cell(bar.Entry.End.ToDouble(), count);
            for (var cell = axis.Cell(bar.Entry.Start.ToDouble(), count); cell < end; cell++)
            {
                cells[cell] = (bar, cell < changed ? BarStyle.Changeover : bar.Style);
            }
        }

        return cells;
    }

    private static ScheduleEntry[] InOrderOfTime(ScheduleEntry[] entries) =>
        entries.Zip(entries.Skip(1)).All(pair => pair.First.End <= pair.Second.Start)
            ? entries
            : [.. entries.OrderBy(entry => (entry.Start.ToDouble(), entry.End.ToDouble()))];

    // Only downtime splits work, so the parts of one piece are neighbours once it is set aside.
    private static void MarkInterruptions(Bar[] lane)
    {
        int? last = null;
        foreach (
            var (index, bar) in lane.Index()
                .Where(it => it.Item.Entry.Kind is not (EntryKind.Downtime or EntryKind.Blocked))
        )
        {
            if (
                last is { } before
                && (lane[before].Entry.Kind, lane[before].JobIndex) == (bar.Entry.Kind, bar.JobIndex)
            )
            {
                lane[before] = lane[before] with { IsInterrupted = true };
                lane[index] = bar with { IsInterrupted = true };
            }

            last = index;
        }
    }

    private static void MarkClosures(Bar[] lane, ClosedTime closed)
    {
        foreach (var (index, bar) in lane.Index().Where(it => it.Item.Entry.Kind == EntryKind.Downtime))
        {
            lane[index] = bar with { IsClosed = closed.Before(bar.Entry.End) > closed.Before(bar.Entry.Start) };
        }
    }

    private static void MarkChangeovers(Bar[] lane, Changeover changeover, IReadOnlyList<ShopJob> jobs)
    {
        string? family = null;
        Quantity done = 0m;
        foreach (
            var (index, bar) in lane.Index()
                .Where(it => it.Item is { JobIndex: >= 0, Entry.Kind: not EntryKind.Blocked })
        )
        {
            var (entry, next) = (bar.Entry, jobs[bar.JobIndex].FamilyOrId);
            if (entry.Kind == EntryKind.Operation)
            {
                (family, done) = (next, 0m);
            }
            else if (family is not null && changeover.Between(family, next) - done is var left && left > 0m)
            {
                var end = entry.Start + left < entry.End ? entry.Start + left : entry.End;
                lane[index] = bar with { Changeover = new(family, next, end) };
                done += end - entry.Start;
            }
        }
    }

    private static void MarkLateJobs(Bar[] lane, IReadOnlyList<ShopJob> jobs, bool[] ended)
    {
        for (var index = lane.Length - 1; index >= 0; index--)
        {
            if (lane[index] is { Entry.Kind: EntryKind.Operation, JobIndex: >= 0 and var job } bar && !ended[job])
            {
                ended[job] = true;
                if (jobs[job].Due is { } due && bar.Entry.End > due)
                {
                    lane[index] = bar with { Tardiness = bar.Entry.End - due };
                }
            }
        }
    }

    private Bar[] BarsOf(int machine, IEnumerable<ScheduleEntry> entries)
    {
        var lane = Array.ConvertAll(
            InOrderOfTime([.. entries]),
            entry => new Bar(entry, entry.Job is null ? -1 : instance.IndexOf(entry.Job) ?? -1)
        );
        if (shop?.Machines[machine].Downtime.Count > 0)
        {
            MarkInterruptions(lane);
        }

        if (shop?.Calendar is not null)
        {
            MarkClosures(lane, ClosedTime.ByCalendar(shop, machine + 1));
        }

        if (shop?.Machines[machine].Changeover is { } changeover)
        {
            MarkChangeovers(lane, changeover, shop.Jobs);
        }

        return lane;
    }
}
