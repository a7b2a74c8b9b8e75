namespace FlowShopMip.Problems;

/// <summary>The names of the problems, as files and commands spell them.</summary>
public static class ProblemNames
{
    /// <summary>Maintenance after every so many jobs (Liao and Tsai).</summary>
    public const string JobCountMaintenance = "job-count-maintenance";

    /// <summary>Setups and one fixed downtime (Wang and Cheng).</summary>
    public const string FixedDowntime = "fixed-downtime";

    /// <summary>Either machine can do either operation (Lo, Chen and Chang).</summary>
    public const string VersatileMachines = "versatile-machines";

    /// <summary>Total tardiness with maintenance within a work limit (Lee and Kim).</summary>
    public const string FlexibleMaintenance = "flexible-maintenance";

    /// <summary>Jobs take longer the later they start (Jafari et al.).</summary>
    public const string DeterioratingJobs = "deteriorating-jobs";

    /// <summary>Any number of machines, with any mix of features.</summary>
    public const string FlowShop = "flow-shop";

    /// <summary>Stages of parallel machines, each with its own order.</summary>
    public const string HybridFlowShop = "hybrid-flow-shop";

    /// <summary>Every problem.</summary>
    public static IReadOnlyList<string> All { get; } =
    [
        JobCountMaintenance,
        FixedDowntime,
        VersatileMachines,
        FlexibleMaintenance,
        DeterioratingJobs,
        FlowShop,
        HybridFlowShop,
    ];
}
