namespace FlowShopMip.Problems;

/// <summary>What a schedule minimises. In a general shop, sums, means and counts go by the jobs' weights.</summary>
public enum Objective
{
    /// <summary>The time at which the last job ends.</summary>
    Makespan,

    /// <summary>The mean of the times from each job's release until it ends.</summary>
    MeanFlowTime,

    /// <summary>The sum of the times by which jobs miss their due dates.</summary>
    TotalTardiness,

    /// <summary>The sum of the times from each job's release until it ends.</summary>
    TotalFlowTime,

    /// <summary>The number of jobs that miss their due dates.</summary>
    LateJobs,

    /// <summary>The most by which any job misses its due date.</summary>
    MaxTardiness,
}

internal static class Objectives
{
    /// <summary>Whether it adds up the jobs, each by its weight. The others take the worst job.</summary>
    public static bool IsWeighted(this Objective objective) =>
        objective is not (Objective.Makespan or Objective.MaxTardiness);

    public static bool UsesDueDates(this Objective objective) =>
        objective is Objective.TotalTardiness or Objective.LateJobs or Objective.MaxTardiness;
}
