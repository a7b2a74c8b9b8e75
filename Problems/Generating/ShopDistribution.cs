namespace FlowShopMip.Problems;

/// <summary>
/// Taillard's plain shop, to which each parameter adds a feature. Every instance has a schedule: after and finishBy are
/// fitted to one hidden order, and all work fits between the downtime and within the work limits.
/// </summary>
internal class ShopDistribution : Distribution
{
    public override string Problem => ProblemNames.FlowShop;

    public override IReadOnlyList<DistributionParameter> Parameters =>
        [
            .. TimeRange(1, 99),
            .. Layout,
            new(
                "mix",
                0,
                0,
                1,
                "Give each feature that is not set a realistic amount, but for skips, waits and buffers"
            ),
            Length("setup-length", 0, "The longest setup") with
            {
                InMix = 0.15m,
            },
            Share("changeover-share", inMix: 0.4m, "machines with a table of changeovers"),
            Length("changeover-length", 0.3m, "The longest changeover"),
            new("families", 3, 1, 100, "The number of families, where there are changeovers"),
            new("release-spread", 0, 0, 2, "The last release, as a share of the estimated makespan")
            {
                IsWhole = false,
                InMix = 0.4m,
            },
            Share("due-share", inMix: null, "jobs with a due date; 0 is all if the objective needs them"),
            new("tardiness-factor", 0.5m, 0, 2, "T: how early the due dates are") { IsWhole = false, InMix = 0.3m },
            new("due-range", 0.5m, 0, 2, "R: how widely they spread") { IsWhole = false, InMix = 0.8m },
            new("max-weight", 1, 1, 1000, "The largest weight") { InMix = 3 },
            Share("finish-by-share", inMix: 0.1m, "jobs that must finish by a time"),
            Share("after-share", inMix: 0.15m, "jobs that must follow another"),
            Share("downtime-share", inMix: 0.3m, "machines that are down once"),
            Share("repeating-share", inMix: 0.3m, "machines with downtime that repeats"),
            Share("no-resume-share", inMix: 0.4m, "machines whose work downtime may not interrupt"),
            Length("downtime-length", 0.8m, "The longest downtime"),
            Share("count-stop-share", inMix: 0.2m, "machines that stop after a count of jobs"),
            Share("work-stop-share", inMix: 0.2m, "machines with a work limit"),
            new("stop-every", 4, 1, Limits.MaxJobs, "The jobs between stops, or the mean times in a work limit"),
            Length("stop-length", 0.5m, "The longest stop"),
            Share("skip-share", inMix: null, "operations that are skipped; every job keeps one"),
            Share("min-wait-share", inMix: null, "machines with a least wait after them"),
            Share("max-wait-share", inMix: null, "machines with a longest wait after them"),
            Length("wait-length", 0.4m, "The longest least wait, and the most that a longest wait is above it"),
            .. Buffers,
        ];

    protected virtual DistributionParameter[] Layout =>
        [new("machines", 5, 1, Limits.MaxMachines, "The number of machines")];

    protected virtual DistributionParameter[] Buffers =>
        [
            Share("buffer-share", inMix: null, "machines with a limited buffer after them"),
            new("buffer-size", 1, 0, Limits.MaxJobs, "The largest such buffer"),
        ];

    protected override Instance Draw(Dice dice) => new ShopDraw(dice, StageCount(dice, "machines")).Instance();

    protected static int StageCount(Dice dice, string parameter) =>
        dice.JobCount * dice[parameter] <= Limits.MaxOperations
            ? (int)dice[parameter]
            : throw new InputException(
                FormattableString.Invariant(
                    $"--jobs times --{parameter} is over the limit of {Limits.MaxOperations:N0} operations."
                )
            );

    protected static DistributionParameter Share(string name, decimal? inMix, string ofWhat) =>
        new(name, 0, 0, 1, $"The share of {ofWhat}") { IsWhole = false, InMix = inMix };

    private static DistributionParameter Length(string name, decimal usual, string what) =>
        new(name, usual, 0, ShopDraw.LongestLength, $"{what}, as a share of --max-time") { IsWhole = false };
}
