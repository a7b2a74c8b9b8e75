namespace FlowShopMip.Problems;

/// <summary>Collects entries given in ticks and job indices, and returns them in the user's units and ids.</summary>
internal sealed class TimelineBuilder(Instance instance)
{
    private readonly List<ScheduleEntry> entries = new(2 * instance.JobCount);
    private readonly decimal tick = instance.Scale.Tick;

    public void AddWork(EntryKind kind, int job, int operation, int machine, long start, long end) =>
        entries.Add(new(kind, machine, start * tick, end * tick, instance.JobIds[job], operation));

    /// <summary>Adds the operation that a same-order problem does on this machine.</summary>
    public void AddOperation(int job, int machine, long start, long end) =>
        AddWork(EntryKind.Operation, job, machine, machine, start, end);

    public void AddStop(EntryKind kind, int machine, long start, long end) =>
        entries.Add(new(kind, machine, start * tick, end * tick));

    public Schedule Build() => new(entries);
}
