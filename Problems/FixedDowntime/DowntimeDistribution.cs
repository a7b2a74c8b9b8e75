namespace FlowShopMip.Problems;

/// <summary>
/// The instances of the thesis on Wang and Cheng's heuristics. Shares are of the down machine's work.
/// </summary>
internal sealed class DowntimeDistribution : Distribution
{
    public override string Problem => ProblemNames.FixedDowntime;

    public override IReadOnlyList<DistributionParameter> Parameters =>
        [
            .. TimeRange(1, 10),
            Alike,
            new("setup-share", 1, 0, 1000, "What the setups are multiplied by") { IsWhole = false },
            new("down-machine", 1, 1, 2, "The machine that is down"),
            new("min-start", 0.10m, 0, 10, "The earliest start of the downtime, as a share of the work")
            {
                IsWhole = false,
            },
            new("max-start", 0.15m, 0, 10, "Its latest start") { IsWhole = false },
            new("min-end", 0.20m, 0, 10, "Its earliest end") { IsWhole = false },
            new("max-end", 0.25m, 0, 10, "Its latest end") { IsWhole = false },
        ];

    protected override Instance Draw(Dice dice)
    {
        dice.RequireOrder("max-start", "min-end");
        var jobs = dice.Jobs(
            id => new DowntimeJob(id, dice.Time(), dice.Time(), dice.Time(), dice.Time()),
            (job, id) => job with { Id = id }
        );
        jobs = Array.ConvertAll(
            jobs,
            job =>
                job with
                {
                    P2 = dice.TimeLike(job.P1, job.P2),
                    Setup1 = Setup(job.Setup1),
                    Setup2 = Setup(job.Setup2),
                }
        );
        var machine = (int)dice["down-machine"];
        var work = jobs.Sum(job => machine == 1 ? job.Setup1 + job.P1 : job.Setup2 + job.P2);
        var start = decimal.Floor(work * dice.Within("min-start", "max-start"));
        return new FixedDowntimeInstance(
            jobs,
            new(machine, start, decimal.Floor(work * dice.Within("min-end", "max-end")))
        );

        decimal Setup(decimal drawn) => decimal.Round(dice["setup-share"] * drawn, 2);
    }
}
