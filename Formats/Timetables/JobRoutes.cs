namespace FlowShopMip.Formats;

/// <summary>Which machine each job takes at each stage, and when it ends there, as columns of a table by job.</summary>
internal sealed class JobRoutes
{
    private readonly Timetable timetable;
    private readonly StageGroups stages;
    private readonly string[] labels;

    /// <summary>By stage and job, the entry with which the operation ends.</summary>
    private readonly ScheduleEntry?[][] endings;

    private JobRoutes(Timetable timetable, StageGroups stages)
    {
        (this.timetable, this.stages) = (timetable, stages);
        labels = [.. timetable.Machines.Select(timetable.LabelOf)];
        endings = Vectors.Of(stages.Layout.Count, _ => new ScheduleEntry?[timetable.Shop!.JobCount]);
        foreach (var entry in timetable.Machines.SelectMany(timetable.WorkList))
        {
            if (entry is { Kind: EntryKind.Operation, Job: { } id } && timetable.Shop!.IndexOf(id) is { } job)
            {
                endings[stages.Layout.StageOf(entry.Machine - 1)][job] = entry;
            }
        }
    }

    public IEnumerable<string> Header =>
        stages.All.SelectMany(stage => Columns(stage, stages.LabelOf(stage), $"{stages.LabelOf(stage)} end"));

    /// <summary>Null without parallel machines.</summary>
    public static JobRoutes? Of(Timetable timetable) => timetable.Stages is { } stages ? new(timetable, stages) : null;

    /// <summary>A stage that the job skips has neither a machine nor an end.</summary>
    public IEnumerable<T> Cells<T>(string id, Func<string?, T> ofMachine, Func<Quantity?, T> ofEnd)
    {
        var index = timetable.Shop!.IndexOf(id);
        return stages.All.SelectMany(stage =>
            index is { } job && endings[stage][job] is { } entry
                ? Columns(stage, ofMachine(labels[entry.Machine - 1]), ofEnd(entry.End))
                : Columns(stage, ofMachine(null), ofEnd(null))
        );
    }

    // A stage of one machine leaves no choice to report.
    private T[] Columns<T>(int stage, T machine, T end) =>
        stages.Layout.MachinesOf(stage).Length > 1 ? [machine, end] : [end];
}
