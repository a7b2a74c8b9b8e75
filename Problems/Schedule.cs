namespace FlowShopMip.Problems;

/// <summary>What occupies a machine during a <see cref="ScheduleEntry"/>.</summary>
public enum EntryKind
{
    /// <summary>Work on a job.</summary>
    Operation,

    /// <summary>Preparing the machine for an operation, a changeover included.</summary>
    Setup,

    /// <summary>A maintenance stop.</summary>
    Maintenance,

    /// <summary>A fixed period in which the machine cannot work.</summary>
    Downtime,

    /// <summary>A finished job stays on the machine, since the buffer after it is full.</summary>
    Blocked,
}

/// <summary>One stretch of time on one machine. Work that downtime interrupts takes an entry for each part.</summary>
/// <param name="Kind">What occupies the machine.</param>
/// <param name="Machine">Counted from 1.</param>
/// <param name="Start">When it begins.</param>
/// <param name="End">When it ends.</param>
/// <param name="Job">The job's id, for operations, setups and blocked time.</param>
/// <param name="Operation">Counted from 1, for the same. Skipped machines count too.</param>
public sealed record ScheduleEntry(
    EntryKind Kind,
    int Machine,
    Quantity Start,
    Quantity End,
    string? Job = null,
    int? Operation = null
);

/// <summary>An immutable timeline. <see cref="Instance.Check"/> tells whether it is valid.</summary>
public sealed class Schedule
{
    /// <summary>Creates a timeline from entries in any order.</summary>
    public Schedule(IEnumerable<ScheduleEntry> entries) => Entries = Array.AsReadOnly(entries.ToArray());

    /// <summary>The entries, in the order given.</summary>
    public IReadOnlyList<ScheduleEntry> Entries { get; }

    /// <summary>Remarks on how it was made, such as that its stops may not be placed best.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];
}
