using System.Runtime.InteropServices;

namespace FlowShopMip.Problems;

/// <summary>
/// The rules that all five problems share. A checker reads only the timeline and the instance's public data, in the
/// user's units, so it has no logic in common with the code that builds schedules.
/// </summary>
internal abstract class TimelineChecker(Instance instance)
{
    private readonly List<string> violations = [];

    protected JobSpans[] Jobs { get; private set; } = [];

    /// <summary>The maintenance and downtime entries, in order of time.</summary>
    protected List<ScheduleEntry> Stops { get; private set; } = [];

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
            Stops = [.. schedule.Entries.Where(entry => entry.Kind is EntryKind.Maintenance or EntryKind.Downtime)];
            Stops.Sort(JobSpans.ByTime);
            if (EveryOperationIsThere())
            {
                CheckPrecedence();
                CheckOverlaps(1);
                CheckOverlaps(2);
                CheckProblemRules();
            }
        }

        return new(violations, violations.Count == 0 ? Measure() : null);
    }

    protected virtual bool Allows(EntryKind kind) => kind == EntryKind.Operation;

    protected abstract void CheckProblemRules();

    protected virtual Quantity Measure() => Jobs.Max(job => job.Operation(2).End);

    /// <summary>Whether one time is before another by more than rounding can explain.</summary>
    protected virtual bool IsBefore(Quantity time, Quantity other) => time < other;

    protected void Report(string violation) => violations.Add(violation);

    protected string Id(int job) => instance.JobIds[job];

    protected static string Describe(ScheduleEntry entry) =>
        entry.Kind switch
        {
            EntryKind.Operation => $"operation {entry.Operation} of job '{entry.Job}'",
            EntryKind.Setup => $"the setup for operation {entry.Operation} of job '{entry.Job}'",
            EntryKind.Maintenance => "maintenance",
            _ => "downtime",
        };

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

    protected void CheckLength(ScheduleEntry entry, Quantity length)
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
            { Machine: not (1 or 2) } => $"is on machine {entry.Machine}; the machines are 1 and 2",
            _ when entry.End < entry.Start => $"ends at {entry.End}, before its start at {entry.Start}",
            _ when IsBefore(entry.Start, EarliestTime) => $"starts at {entry.Start}, before time {EarliestTime}",
            _ when entry.End > LatestTime => $"ends at {entry.End}, beyond the limit of {LatestTime}",
            { Kind: EntryKind.Maintenance or EntryKind.Downtime } => null,
            { Job: null } => "names no job",
            _ when instance.IndexOf(entry.Job) is null => $"names job '{entry.Job}', which is not in the instance",
            { Operation: not (1 or 2) } => "needs an operation number, 1 or 2",
            _ => null,
        };

    private bool EveryOperationIsThere()
    {
        for (var job = 0; job < Jobs.Length; job++)
        {
            for (var operation = 1; operation <= 2; operation++)
            {
                if (Jobs[job].Find(EntryKind.Operation, operation) is null)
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
            var (first, second) = (Jobs[job].Operation(1), Jobs[job].Operation(2));
            if (IsBefore(second.Start, first.End))
            {
                Report(
                    $"Job '{Id(job)}' starts operation 2 at {second.Start}, before operation 1 ends at {first.End}."
                );
            }
        }
    }

    // Interrupted work holds its machine throughout, and zero-length work may not sit inside other work.
    private void CheckOverlaps(int machine)
    {
        var turns = Stops.FindAll(stop => stop.Kind == EntryKind.Maintenance && stop.Machine == machine);
        foreach (var job in Jobs)
        {
            for (var operation = 1; operation <= 2; operation++)
            {
                AddTurn(job.Find(EntryKind.Setup, operation));
                AddTurn(job.Operation(operation));
            }
        }

        JobSpans.SortByStart(CollectionsMarshal.AsSpan(turns), turn => turn.Start, JobSpans.ByTime);
        ScheduleEntry? holder = null;
        foreach (var turn in turns)
        {
            if (holder is not null && IsBefore(turn.Start, holder.End))
            {
                Report(
                    $"On machine {machine}, {Describe(turn)} ({turn.Start} to {turn.End}) overlaps "
                        + $"{Describe(holder)} ({holder.Start} to {holder.End})."
                );
            }

            holder = holder is null || turn.End > holder.End ? turn : holder;
        }

        void AddTurn(WorkSpan? work)
        {
            if (work?.Machine == machine)
            {
                turns.Add(work.Pieces.Count == 1 ? work.Pieces[0] : work.Pieces[0] with { End = work.End });
            }
        }
    }
}
