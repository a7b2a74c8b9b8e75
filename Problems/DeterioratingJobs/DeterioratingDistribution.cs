namespace FlowShopMip.Problems;

/// <summary>Jafari et al.'s instances, starting at time 0.</summary>
internal sealed class DeterioratingDistribution : Distribution
{
    public override string Problem => ProblemNames.DeterioratingJobs;

    public override IReadOnlyList<DistributionParameter> Parameters =>
        [
            .. TimeRange(1, 10),
            Alike,
            new("min-rate", 0, 0, 1000, "The lowest rate of deterioration") { IsWhole = false },
            new("max-rate", 1, 0, 1000, "The highest") { IsWhole = false },
        ];

    protected override Instance Draw(Dice dice) =>
        new DeterioratingJobsInstance(
            dice.Jobs(
                id =>
                {
                    var first = dice.Time();
                    return new DeterioratingJob(
                        id,
                        (long)first,
                        (long)dice.TimeLike(first, dice.Time()),
                        (long)(dice.Within("min-rate", "max-rate") * 1_000_000_000) / 1e9
                    );
                },
                (job, id) => job with { Id = id }
            )
        );
}
