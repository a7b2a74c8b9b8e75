using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// One scale for local search: the cost, or while jobs miss their finishBy times, that overrun above all costs.
/// </summary>
internal readonly struct OverrunCosts(Shop shop)
{
    private readonly double invalid =
        1.0
        + Enumerable
            .Range(0, shop.JobCount)
            .Select(job => shop.Goal.Charge(job, shop.Horizon))
            .Aggregate(shop.Goal.Combined);

    public double Of(ReadOnlySpan<long> state) =>
        state[StateLayout.OverrunSlot] == 0
            ? state[StateLayout.CostSlot]
            : invalid + (state[StateLayout.OverrunSlot] * Math.Max(1, invalid * 1e-12));

    public bool IsValid(double cost) => cost < invalid;

    /// <summary>Once there is no overrun, no move may bring one back.</summary>
    public double Ceiling(double cost, double ceiling) =>
        IsValid(cost) ? Math.Min(ceiling, Math.BitDecrement(invalid)) : ceiling;
}
