namespace FlowShopMip.Problems;

/// <summary>A machine of a <see cref="FlowShopInstance"/>.</summary>
/// <param name="Name">For people, options and pictures.</param>
public sealed record ShopMachine(string? Name = null)
{
    /// <summary>The periods in which nothing runs. They may overlap.</summary>
    public IReadOnlyList<DowntimePeriod> Downtime { get; init; } = [];

    /// <summary>
    /// Whether work that downtime interrupts goes on afterwards. If not, each piece waits for a gap that holds it whole.
    /// </summary>
    public bool Resume { get; init; } = true;

    /// <summary>When it must stop: <see cref="StopsByCount"/> or <see cref="StopsByWork"/>.</summary>
    public MaintenancePolicy? Maintenance { get; init; }

    /// <summary>The time that it loses between jobs of different families.</summary>
    public Changeover? Changeover { get; init; }

    /// <summary>After it ends here, a job waits at least this long before its next operation starts.</summary>
    public decimal MinWait { get; init; }

    /// <summary>
    /// And at most this long, so 0 is no-wait. Downtime never splits an operation that has one after it. Null for any.
    /// </summary>
    public decimal? MaxWait { get; init; }

    /// <summary>
    /// How many jobs can wait off the machine after it. Another stays on it and blocks it. Null for any number.
    /// </summary>
    public int? Buffer { get; init; }
}
