using static System.FormattableString;

namespace FlowShopMip.Problems;

/// <summary>
/// A stage of a <see cref="HybridFlowShopInstance"/>. Each operation there takes one of its machines.
/// </summary>
/// <param name="Name">For people, options and pictures. Its machines without names are named after it.</param>
public sealed record ShopStage(string? Name = null)
{
    /// <summary>
    /// Its machines; one plain machine by default. Waits belong to the stage, and there are no buffers.
    /// </summary>
    public IReadOnlyList<ShopMachine> Machines { get; init; } = [new()];

    /// <summary>After it ends here, a job waits at least this long before its next operation starts.</summary>
    public decimal MinWait { get; init; }

    /// <summary>
    /// And at most this long, so 0 is no-wait. Downtime never splits an operation that has one after it. Null for any.
    /// </summary>
    public decimal? MaxWait { get; init; }

    /// <summary>A stage of like machines.</summary>
    /// <param name="name">The stage's name.</param>
    /// <param name="count">How many machines it has.</param>
    /// <param name="rules">A machine that all are copies of, but for its name. Its waits become the stage's.</param>
    /// <exception cref="InputException">The count is out of range.</exception>
    public static ShopStage Of(string? name, int count, ShopMachine? rules = null) =>
        count is < 1 or > Limits.MaxMachines
            ? throw new InputException(
                null,
                name is null ? "machines" : $"stage '{name}', machines",
                Invariant($"there are {count:N0}; give 1 to {Limits.MaxMachines}.")
            )
            : new(name)
            {
                Machines = [.. Enumerable.Repeat((rules ?? new()) with { Name = null }, count)],
                MinWait = rules?.MinWait ?? 0,
                MaxWait = rules?.MaxWait,
            };
}
