using System.Runtime.InteropServices;

namespace FlowShopMip.Problems;

/// <summary>
/// The rules that all problems share. A checker reads only the timeline and the instance's public data, in the
/// user's units, so it has no logic in common with the code that builds schedules.
/// </summary>
internal abstract class TimelineChecker(Instance instance)
{
    private readonly List<string> violations = [];
    private List<ScheduleEntry>[] stops = [];

    protected JobSpans[] Jobs { get; private set; } = [];

    protected int MachineCount { get; } = instance.MachineCount;

    private int StageCount { get; } = instance.StageCount;

    /// <summary>Keeps sums of times within a decimal.</summary>
    protected virtual Quantity LatestTime => 1e20m;

    protected virtual Quantity EarliestTime => 0m;

    public CheckReport Judge(Schedule schedule)
    {
        for (var index = 0; index < schedule.Entries.Count; index++)
        {
            if (Malformation(schedule.Entries[index]) is { } fault)
            {
                Report($"Entry {index + 1} {fault}.");
            }
        }

        // The later rules need well-formed entries, and then every operation, to speak of.
        if (violations.Count == 0)
        {
            Jobs = JobSpans.Of(instance, schedule);
            var listed = schedule
                .Entries.Where(entry => entry.Kind is EntryKind.Maintenance or EntryKind.Downtime or EntryKind.Blocked)
                .ToLookup(entry => entry.Machine);
            stops = Vectors.Of(MachineCount, index => listed[index + 1].ToList());
            Array.ForEach(stops, own => own.Sort(JobSpans.ByTime));
            if (EveryOperationIsThere())
            {
                CheckPrecedence();
                CheckOverlaps();
                CheckProblemRules();
            }
        }

        try
        {
            return new(violations, violations.Count == 0 ? Measure() : null);
        }
        catch (OverflowException)
        {
            return new(["The timeline ends so late that its value cannot be computed."], null);
        }
    }

    public static string Describe(ScheduleEntry entry) =>
        entry.Kind switch
        {
            EntryKind.Operation => $"operation {entry.Operation} of job '{entry.Job}'",
            EntryKind.Setup => $"the setup for operation {entry.Operation} of job '{entry.Job}'",
            EntryKind.Maintenance => "maintenance",
            EntryKind.Blocked => $"the time that job '{entry.Job}' blocks it",
            _ => "downtime",
        };

    /// <summary>A machine's entries of maintenance, downtime and blocked time, in order of time.</summary>
    protected List<ScheduleEntry> StopsOn(int machine) => stops[machine - 1];

    protected virtual bool Allows(EntryKind kind) => kind == EntryKind.Operation;

    protected abstract void CheckProblemRules();

    protected virtual Quantity Measure() => Jobs.Max(job => job.Last.End);

    /// <summary>Whether one time is before another by more than rounding can explain.</summary>
    protected virtual bool IsBefore(Quantity time, Quantity other) => time < other;

    protected void Report(string violation) => violations.Add(violation);

    protected string Id(int job) => instance.JobIds[job];

    protected void CheckUninterrupted(WorkSpan work, Quantity length)
    {
        if (work.Pieces.Count > 1)
        {
            Report(
                $"There are {work.Pieces.Count} entries for {Describe(work.Pieces[0])}; it must run once, unbroken."
            );
        }
        else
        {
            CheckLength(work.Pieces[0], length);
        }
    }

    private void CheckLength(ScheduleEntry entry, Quantity length)
    {
        if (IsBefore(entry.End, entry.Start + length) || IsBefore(entry.Start + length, entry.End))
        {
            Report(
                $"On machine {entry.Machine}, {Describe(entry)} runs from {entry.Start} to {entry.End}, "
                    + $"but it takes {length}."
            );
        }
    }

    private string? Malformation(ScheduleEntry entry) =>
        entry switch
        {
            _ when !Allows(entry.Kind) =>
                $"is of kind {entry.Kind.ToString().ToLowerInvariant()}, which {instance.Problem} does not have",
            _ when entry.Machine < 1 || entry.Machine > MachineCount =>
                $"is on machine {entry.Machine}; the machines are {Numbering(MachineCount, "and")}",
            _ when entry.End < entry.Start => $"ends at {entry.End}, before its start at {entry.Start}",
            _ when IsBefore(entry.Start, EarliestTime) => $"starts at {entry.Start}, before time {EarliestTime}",
            _ when entry.End > LatestTime => $"ends at {entry.End}, beyond the limit of {LatestTime}",
            { Kind: EntryKind.Maintenance or EntryKind.Downtime } => null,
            { Job: null } => "names no job",
            _ when instance.IndexOf(entry.Job) is null => $"names job '{entry.Job}', which is not in the instance",
            _ when !(entry.Operation >= 1 && entry.Operation <= StageCount) =>
                $"needs an operation number, {Numbering(StageCount, "or")}",
            _ when !instance.Has(instance.IndexOf(entry.Job)!.Value, entry.Operation.Value) =>
                $"has job '{entry.Job}' on {instance.StageLabel(entry.Operation.Value)}, which it skips",
            _ => null,
        };

    private static string Numbering(int count, string joint) => count == 2 ? $"1 {joint} 2" : $"1 to {count}";

    private bool EveryOperationIsThere()
    {
        for (var job = 0; job < Jobs.Length; job++)
        {
            for (var operation = 1; operation <= StageCount; operation++)
            {
                if (!Jobs[job].Has(operation) && instance.Has(job, operation))
                {
                    Report($"Operation {operation} of job '{Id(job)}' is missing.");
                }
            }
        }

        return violations.Count == 0;
    }

    private void CheckPrecedence()
    {
        for (var job = 0; job < Jobs.Length; job++)
        {
            for (var operation = 1; operation < StageCount; operation++)
            {
                if (
                    Jobs[job].Find(EntryKind.Operation, operation) is { } first
                    && Jobs[job].After(operation) is { } second
                    && IsBefore(second.Start, first.End)
                )
                {
                    Report(
                        $"Job '{Id(job)}' starts operation {second.Pieces[0].Operation} at {second.Start}, before operation "
                            + $"{operation} ends at {first.End}."
                    );
                }
            }
        }
    }

    // Interrupted work holds its machine throughout, and zero-length work may not sit inside other work.
    private void CheckOverlaps()
    {
        var turns = Array.ConvertAll(
            stops,
            own => own.FindAll(stop => stop.Kind is EntryKind.Maintenance or EntryKind.Blocked)
        );
        foreach (var job in Jobs)
        {
            for (var operation = 1; operation <= StageCount; operation++)
            {
                AddTurn(job.Find(EntryKind.Setup, operation));
                AddTurn(job.Find(EntryKind.Operation, operation));
            }
        }

        Array.ForEach(turns, CheckOverlaps);

        void AddTurn(WorkSpan? work)
        {
            if (work is not null)
            {
                turns[work.Machine - 1]
                    .Add(work.Pieces.Count == 1 ? work.Pieces[0] : work.Pieces[0] with { End = work.End });
            }
        }
    }

    private void CheckOverlaps(List<ScheduleEntry> turns)
    {
        JobSpans.SortByStart(CollectionsMarshal.AsSpan(turns), turn => turn.Start, JobSpans.ByTime);
        ScheduleEntry? holder = null;
        foreach (var turn in turns)
        {
            if (holder is not null && IsBefore(turn.Start, holder.End))
            {
                Report(
                    $"On machine {turn.Machine}, {Describe(turn)} ({turn.Start} to {turn.End}) overlaps "
                        + $"{Describe(holder)} ({holder.Start} to {holder.End})."
                );
            }

            holder = holder is null || turn.End > holder.End ? turn : holder;
        }
    }
}
