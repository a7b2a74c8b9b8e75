namespace FlowShopMip.Problems;

/// <summary>Lee and Kim's instances, drawn again until every job is shorter than the work limit.</summary>
internal sealed class FlexibleDistribution : Distribution
{
    private const int MostAttempts = 1000;

    public override string Problem => ProblemNames.FlexibleMaintenance;

    public override IReadOnlyList<DistributionParameter> Parameters =>
        [
            .. TimeRange(1, 100),
            Alike,
            new("tardiness-factor", 0.5m, 0, 2, "T: how early the due dates are") { IsWhole = false },
            new("due-range", 0.5m, 0, 2, "R: how widely they spread") { IsWhole = false },
            new("limit-share", 0.4m, 0, 2, "The work limit, as a share of machine 1's work") { IsWhole = false },
            new("work-limit", 0, 0, 1_000_000_000, "The work limit itself; 0 takes the share"),
            new("limit-per-stop", 5, 0.001m, 1_000_000, "The work limit over the length of a stop") { IsWhole = false },
        ];

    protected override Instance Draw(Dice dice)
    {
        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            var jobs = dice.Jobs(
                id => new FlexibleJob(id, dice.Time(), dice.Time(), 0),
                (job, id) => job with { Id = id }
            );
            jobs = Array.ConvertAll(jobs, job => job with { P2 = dice.TimeLike(job.P1, job.P2) });
            var limit =
                dice["work-limit"] > 0
                    ? dice["work-limit"]
                    : decimal.Floor(dice["limit-share"] * jobs.Sum(job => job.P1));
            if (jobs.All(job => job.P1 < limit))
            {
                var (span, middle) = (jobs.Sum(job => job.P1 + job.P2) / 2, 1 - dice["tardiness-factor"]);
                var earliest = decimal.Ceiling(span * (middle - (dice["due-range"] / 2)));
                var latest = Math.Max(earliest, decimal.Floor(span * (middle + (dice["due-range"] / 2))));
                return new FlexibleMaintenanceInstance(
                    Array.ConvertAll(jobs, job => job with { Due = Math.Max(0, dice.Between(earliest, latest)) }),
                    limit,
                    decimal.Floor(limit / dice["limit-per-stop"])
                );
            }
        }

        throw new InputException(
            "No draw had every job shorter than the work limit. Use more jobs, or a larger --limit-share or --work-limit."
        );
    }
}
