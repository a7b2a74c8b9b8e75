namespace FlowShopMip.Problems;

/// <summary>Places whole jobs one after the other, from a state as <see cref="StateLayout"/> has it.</summary>
internal interface IJobWalk
{
    /// <summary>
    /// Whether a job's times also depend on the walk's memory of the jobs before it, and not on the state alone.
    /// </summary>
    bool LooksBack { get; }

    static IJobWalk Of(Shop shop) => shop.Uses(ShopFeatures.Stages) ? new StageWalk(shop) : new ShopWalk(shop);

    /// <summary>Takes a job through the shop as early as it can go, and adds its cost.</summary>
    /// <param name="state">It is changed.</param>
    /// <param name="job">One that the state does not hold.</param>
    /// <param name="stopsEarly">
    /// Empty, or for every machine of a flow shop whether it stops first although it need not.
    /// </param>
    void Append(Span<long> state, int job, ReadOnlySpan<bool> stopsEarly = default);
}
