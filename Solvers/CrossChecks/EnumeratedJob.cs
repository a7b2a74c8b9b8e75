using static FlowShopMip.Solvers.EnumeratedMachine;

namespace FlowShopMip.Solvers;

/// <summary>One job for the enumerations, in ticks. Its route is the stages that it visits.</summary>
internal sealed record EnumeratedJob(int[] Route, long Release, long Due, long FinishBy, long Weight, int[] After)
{
    public static EnumeratedJob[] All(IShopInstance shop) =>
        [
            .. shop.Jobs.Select(job => new EnumeratedJob(
                [.. Enumerable.Range(0, shop.MachineCount).Where(job.Visits).Select(shop.Layout.StageOf).Distinct()],
                shop.Scale.ToTicks(job.Release),
                job.Due is { } due ? shop.Scale.ToTicks(due) : Never,
                job.FinishBy is { } deadline ? shop.Scale.ToTicks(deadline) : Never - 1,
                shop.WeightScale.ToTicks(job.Weight),
                [.. job.After.Select(id => shop.IndexOf(id)!.Value)]
            )),
        ];

    /// <summary>The cost of some jobs, with this one ending then.</summary>
    public long Added(Objective objective, long cost, long end) =>
        objective switch
        {
            Objective.Makespan => Math.Max(cost, end),
            Objective.MaxTardiness => Math.Max(cost, end - Due),
            Objective.TotalTardiness => cost + (end > Due ? Weight * (end - Due) : 0),
            Objective.LateJobs => cost + (end > Due ? Weight : 0),
            _ => cost + (Weight * (end - Release)),
        };
}
