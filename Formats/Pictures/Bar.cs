namespace FlowShopMip.Formats;

/// <summary>An entry of a timeline, with what every kind of Gantt chart shows about it.</summary>
/// <param name="Entry">The entry.</param>
/// <param name="JobIndex">−1 for a stop.</param>
/// <param name="IsInterrupted">Whether downtime splits the work that it is part of.</param>
/// <param name="Tardiness">Set on the last operation of a late job.</param>
internal sealed record Bar(ScheduleEntry Entry, int JobIndex, bool IsInterrupted, Quantity? Tardiness)
{
    public string Description =>
        (Entry.Job is null ? Names.Of(Entry.Kind) : $"{Entry.Job}: {Names.Of(Entry.Kind)} {Entry.Operation}")
        + $", machine {Entry.Machine}, {Numbers.Show(Entry.Start)} to {Numbers.Show(Entry.End)}"
        + (IsInterrupted ? ", interrupted" : "")
        + (Tardiness is null ? "" : $", late by {Numbers.Show(Tardiness)}");

    public static Bar[] Of(Instance instance, Schedule schedule)
    {
        var stop = (instance as FixedDowntimeInstance)?.Downtime;
        var interrupted = schedule
            .Entries.Where(entry =>
                entry.Job is not null && stop is not null && (entry.End == stop.Start || entry.Start == stop.End)
            )
            .CountBy(Work)
            .Where(pieces => pieces.Value > 1)
            .Select(pieces => pieces.Key)
            .ToHashSet();
        return
        [
            .. schedule.Entries.Select(entry =>
            {
                var job = entry.Job is null ? -1 : instance.IndexOf(entry.Job) ?? -1;
                var late =
                    job >= 0
                    && entry.Operation == 2
                    && instance is FlexibleMaintenanceInstance { Jobs: var jobs }
                    && entry.End > jobs[job].Due
                        ? entry.End - jobs[job].Due
                        : (Quantity?)null;
                return new Bar(entry, job, interrupted.Count > 0 && interrupted.Contains(Work(entry)), late);
            }),
        ];

        static (EntryKind, string?, int?) Work(ScheduleEntry entry) => (entry.Kind, entry.Job, entry.Operation);
    }
}
