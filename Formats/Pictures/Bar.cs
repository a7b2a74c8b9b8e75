namespace FlowShopMip.Formats;

/// <summary>An entry of a timeline, with what every kind of Gantt chart shows about it.</summary>
/// <param name="Entry">The entry.</param>
/// <param name="JobIndex">−1 for a stop.</param>
internal sealed record Bar(ScheduleEntry Entry, int JobIndex)
{
    /// <summary>Whether downtime splits the work that it is part of.</summary>
    public bool IsInterrupted { get; init; }

    /// <summary>Set on the entry with which a late job ends.</summary>
    public Quantity? Tardiness { get; init; }

    /// <summary>Set on a setup that begins with a changeover.</summary>
    public ChangeoverPart? Changeover { get; init; }

    /// <summary>Set on downtime that lies outside the opening hours.</summary>
    public bool IsClosed { get; init; }

    public BarStyle Style => IsClosed ? BarStyle.Closed : BarStyles.Of(Entry.Kind);

    public string Describe(string machine, TimeText times) =>
        (
            Entry.Job is null ? Names.Of(Style)
            : Entry.Kind == EntryKind.Blocked ? $"{Entry.Job}: blocked after operation {Entry.Operation}"
            : $"{Entry.Job}: {Names.Of(Entry.Kind)} {Entry.Operation}"
        )
        + $", {machine}, {times.Start(Entry.Start)} to {times.End(Entry.End)}"
        + (Changeover is var (from, to, end) ? $", changeover from {from} to {to} until {times.End(end)}" : "")
        + (IsInterrupted ? ", interrupted" : "")
        + (Tardiness is { } late ? $", late by {times.Length(late)}" : "");
}

/// <summary>The families between which a machine changes over, and when within the entry that is done.</summary>
internal sealed record ChangeoverPart(string From, string To, Quantity End);
