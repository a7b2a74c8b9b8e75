namespace FlowShopMip.Problems;

/// <summary>Lo, Chen and Chang's instances.</summary>
internal sealed class VersatileDistribution : Distribution
{
    public override string Problem => ProblemNames.VersatileMachines;

    public override IReadOnlyList<DistributionParameter> Parameters =>
        [
            .. TimeRange(1, 100),
            new(
                "slowdown",
                0,
                0,
                1000,
                "How many times as long an operation takes away from its own machine; 0 is independent"
            )
            {
                IsWhole = false,
            },
            new("fixed-routes", 0, 0, 1, "Let every job go only from machine 1 to machine 2"),
        ];

    protected override Instance Draw(Dice dice) =>
        new VersatileMachinesInstance(
            dice.Jobs(id => Job(id, dice), (job, id) => job with { Id = id }),
            dice.Objective ?? Objective.Makespan
        );

    private static VersatileJob Job(string id, Dice dice)
    {
        var times = Vectors.Of(4, _ => dice.Time());
        return new(id, times[0], Away(times[0], times[1]), Away(times[3], times[2]), times[3]);

        decimal? Away(decimal home, decimal drawn) =>
            dice["fixed-routes"] == 1 ? null
            : dice["slowdown"] > 0 ? decimal.Round(dice["slowdown"] * home)
            : drawn;
    }
}
