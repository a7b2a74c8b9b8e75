namespace FlowShopMip.Problems;

/// <summary>A paper's problem that is a <see cref="FlowShopInstance"/> of a certain shape, and a view of it.</summary>
public abstract class SpecialShopInstance : SequencedInstance
{
    private readonly Lazy<FlowShopInstance> general;

    private protected SpecialShopInstance(string? name, string[] jobIds)
        : base(name, jobIds) => general = new(() => new(this, ShopJobs(), ShopMachines()));

    /// <summary>The same instance as a general shop, whose jobs and machines can be copied with more features.</summary>
    public FlowShopInstance AsFlowShop() => general.Value;

    internal sealed override Schedule Timeline(ReadOnlySpan<int> plan) => AsFlowShop().Timeline(plan);

    // The papers do not forbid a stop that nothing calls for.
    private protected sealed override TimelineChecker CreateChecker() =>
        new ShopChecker(AsFlowShop(), allowsSpareStops: true);

    private protected sealed override long CountEntries() => AsFlowShop().ExpectedEntries;

    private protected abstract ShopJob[] ShopJobs();

    private protected abstract ShopMachine[] ShopMachines();
}
