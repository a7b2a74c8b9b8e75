namespace FlowShopMip.Formats;

/// <summary>One character of a <see cref="TextGantt"/>.</summary>
public sealed class GanttCell
{
    private readonly Bar? bar;

    internal GanttCell(char letter, Bar? bar)
    {
        Letter = letter;
        this.bar = bar;
    }

    /// <summary>What to print. It is one column wide, and never a control character.</summary>
    public char Letter { get; }

    /// <summary>The entry that it shows. Null for idle time, labels and the legend.</summary>
    public ScheduleEntry? Entry => bar?.Entry;

    /// <summary>The place of that entry's job in <see cref="Instance.JobIds"/>, if it has a job.</summary>
    public int? JobIndex => bar is { JobIndex: >= 0 } ? bar.JobIndex : null;

    /// <summary>Whether it shows the last operation of a late job.</summary>
    public bool IsLate => bar?.Tardiness is not null;
}
