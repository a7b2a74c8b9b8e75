namespace FlowShopMip.Problems;

/// <summary>
/// Liao and Tsai's instances. Where one machine alone stops, its times shrink to keep the loads level.
/// </summary>
internal sealed class JobCountDistribution : Distribution
{
    public override string Problem => ProblemNames.JobCountMaintenance;

    public override IReadOnlyList<DistributionParameter> Parameters =>
        [
            .. TimeRange(20, 50),
            Alike,
            new("every1", 5, 0, Limits.MaxJobs, "Jobs between stops of machine 1; 0 for none"),
            new("every2", 5, 0, Limits.MaxJobs, "Jobs between stops of machine 2; 0 for none"),
        ];

    protected override Instance Draw(Dice dice)
    {
        int[] every = [(int)dice["every1"], (int)dice["every2"]];
        var jobs = dice.Jobs(id => new JobCountJob(id, Time(0), Time(1)), (job, id) => job with { Id = id });
        jobs = Array.ConvertAll(jobs, job => job with { P2 = dice.TimeLike(job.P1, job.P2) });
        var stopping = Enumerable.Range(0, 2).Where(machine => every[machine] > 0);
        return new JobCountMaintenanceInstance(
            jobs,
            [.. stopping.Select(machine => new MaintenanceRule(machine + 1, every[machine], dice.Time()))]
        );

        decimal Time(int machine) =>
            every[machine] > 0 && every[1 - machine] == 0
                ? decimal.Round(dice.Time() * every[machine] / (every[machine] + 1), MidpointRounding.AwayFromZero)
                : dice.Time();
    }
}
