namespace FlowShopMip.Problems;

/// <summary>What a schedule minimises.</summary>
public enum Objective
{
    /// <summary>The time at which the last job ends.</summary>
    Makespan,

    /// <summary>The mean of the jobs' completion times.</summary>
    MeanFlowTime,

    /// <summary>The sum of the times by which jobs miss their due dates.</summary>
    TotalTardiness,
}
