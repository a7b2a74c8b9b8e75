namespace FlowShopMip.Formats;

/// <summary>Gives a machine features that a file lacks, or replaces those of the same kind that it has there.</summary>
/// <param name="Machine">
/// A number from 1, a name or a table's header, a stage's name for its machines, or <c>all</c>.
/// </param>
public sealed record MachineSetting(string Machine)
{
    /// <summary>One period. The periods of several settings add up.</summary>
    public DowntimePeriod? Downtime { get; init; }

    /// <summary>Stops by count or by work.</summary>
    public MaintenancePolicy? Maintenance { get; init; }

    /// <summary>The time lost between families.</summary>
    public Changeover? Changeover { get; init; }

    /// <summary>
    /// In place of <see cref="Changeover"/>: a matrix with the family before down its side, and the family after across
    /// its top. Its plain numbers are in the unit of the shop's own, unless its corner or a title gives another.
    /// </summary>
    public TableFile? ChangeoverTable { get; init; }

    /// <summary>Whether work that downtime interrupts goes on afterwards. Null leaves it as it is.</summary>
    public bool? Resume { get; init; }

    /// <summary>The least time from the end of a job's operation here to the start of its next.</summary>
    public decimal? MinWait { get; init; }

    /// <summary>The longest such time; 0 is no-wait. A job's own waits still come before the machine's.</summary>
    public decimal? MaxWait { get; init; }

    /// <summary>How many jobs can wait off the machine after it; 0 is blocking.</summary>
    public int? Buffer { get; init; }

    internal static bool IsAll(string machine) => machine.Trim().Equals("all", StringComparison.OrdinalIgnoreCase);
}
