namespace FlowShopMip.Problems;

/// <summary>
/// What a <see cref="FlowShopInstance"/> and a <see cref="HybridFlowShopInstance"/> have in common. Machines are
/// numbered through all the stages, and a job's lists have an entry for each machine.
/// </summary>
internal interface IShopInstance
{
    IReadOnlyList<ShopJob> Jobs { get; }

    IReadOnlyList<ShopMachine> Machines { get; }

    StageLayout Layout { get; }

    ShopCalendar? Calendar { get; }

    DatedShop? Dated { get; }

    Shop Shop { get; }

    /// <summary>Weights are whole multiples of its tick.</summary>
    TimeScale WeightScale { get; }

    Objective Objective { get; }

    IReadOnlyList<string> JobIds { get; }

    int MachineCount { get; }

    TimeUnit? Unit { get; }

    Instance Instance => (Instance)this;

    int JobCount => JobIds.Count;

    TimeScale Scale => Instance.Scale;

    string? Infeasibility => Instance.Infeasibility;

    int? IndexOf(string jobId) => Instance.IndexOf(jobId);

    string MachineLabel(int machine) => Instance.MachineLabel(machine);
}
