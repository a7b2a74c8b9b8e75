namespace FlowShopMip.Experiments;

/// <summary>What each table of the benchmark draws.</summary>
internal static class BenchmarkRows
{
    private static readonly (string, decimal)[] Hundred = [("min-time", 1), ("max-time", 100)];
    private static readonly (string, decimal)[] MiddlingDueDates = [("tardiness-factor", 0.4m), ("due-range", 0.6m)];

    public static IEnumerable<BenchmarkCell> Ratios =>
        Papers([60], [12], [30], [12], [20], [10]).Concat([Mixed(10, 3), Stages(8, 3, 2) with { IsMix = true }]);

    public static IEnumerable<BenchmarkCell> Growth =>
        Papers(
                [60, 1000, 10_000],
                [12, 200, 10_000],
                [11, 1000, 10_000],
                [12, 20, 25, 30],
                [20, 25, 30, 35],
                [26, 60, 100]
            )
            .Concat([Shop(20, 5), Shop(20, 10), Shop(500, 20), Mixed(12, 4), Mixed(16, 4)])
            .Concat(
                [
                    Stages(10, 5, 3),
                    Stages(15, 5, 3),
                    Stages(8, 3, 2) with
                    {
                        IsMix = true,
                    },
                    Stages(10, 3, 2) with
                    {
                        IsMix = true,
                    },
                    Stages(12, 3, 2) with
                    {
                        IsMix = true,
                    },
                ]
            );

    /// <summary>Instances that are hard for their size.</summary>
    public static IEnumerable<BenchmarkCell> Shapes =>
        [
            new(new JobCountCatalog(), 30) { Shape = new("equal times", [.. Hundred, ("alike", 1)]) },
            new(new DowntimeCatalog(), 60)
            {
                Shape = new(
                    "equal times",
                    [
                        .. Hundred,
                        ("alike", 1),
                        ("setup-share", 0.1m),
                        ("min-start", 0.3m),
                        ("max-start", 0.4m),
                        ("min-end", 0.45m),
                        ("max-end", 0.5m),
                    ]
                ),
            },
            new(new MakespanCatalog(), 60) { Shape = new("four kinds", ("kinds", 4), ("slowdown", 1.5m)) },
            new(new FlowTimeCatalog(), 25) { Shape = new("four kinds", ("kinds", 4), ("fixed-routes", 1)) },
            new(new FlowTimeCatalog(), 40),
            new(new FlexibleCatalog(), 20)
            {
                Shape = new(
                    "one to a period",
                    [.. MiddlingDueDates, ("min-time", 80), ("work-limit", 150), ("limit-per-stop", 3)]
                ),
            },
            new(new FlexibleCatalog(), 30)
            {
                Shape = new(
                    "three to a period",
                    [.. MiddlingDueDates, ("min-time", 80), ("work-limit", 300), ("limit-per-stop", 6)]
                ),
            },
            new(new FlexibleCatalog(), 40)
            {
                Shape = new("short periods", [.. MiddlingDueDates, ("work-limit", 150), ("limit-per-stop", 3)]),
            },
            new(new DeterioratingCatalog(), 30) { Shape = new("barely", [.. Hundred, ("max-rate", 0.001m)]) },
            new(new DeterioratingCatalog(), 30)
            {
                Shape = new("correlated", [.. Hundred, ("max-rate", 0.01m), ("alike", 0.85m)]),
            },
            new(new DeterioratingCatalog(), 40) { Shape = new("slowly", [.. Hundred, ("max-rate", 0.1m)]) },
            Shop(20, 5) with
            {
                Objective = Objective.TotalFlowTime,
            },
            Mixed(20, 4),
            Mixed(25, 4),
        ];

    /// <summary>Those of Taillard's sizes that can be proved.</summary>
    public static IEnumerable<BenchmarkCell> Plain =>
        [Shop(20, 10), Shop(20, 20), Shop(50, 5), Shop(50, 10), Shop(100, 5), Shop(100, 10), Shop(200, 10)];

    public static IEnumerable<BenchmarkCell> Large =>
        [
            Shop(50, 20),
            Shop(100, 20),
            Shop(200, 20),
            Shop(100, 20) with
            {
                Objective = Objective.TotalFlowTime,
            },
            Shop(500, 20) with
            {
                Objective = Objective.TotalFlowTime,
            },
            Mixed(500, 5),
            new(new FlowTimeCatalog(), 1000),
            new(new FlexibleCatalog(), 150) { Shape = new("middling due dates", MiddlingDueDates) },
            new(new FlexibleCatalog(), 1000) { Shape = new("middling due dates", MiddlingDueDates) },
            new(new DeterioratingCatalog(), 200),
            Stages(100, 10, 3),
            Stages(200, 5, 3) with
            {
                IsMix = true,
            },
            Stages(5000, 10, 3) with
            {
                Shape = new("shifts", ("repeating-share", 1)),
            },
        ];

    private static BenchmarkCell Shop(int jobs, int machines) => new(new ShopCatalog(), jobs) { Machines = machines };

    private static BenchmarkCell Mixed(int jobs, int machines) => Shop(jobs, machines) with { IsMix = true };

    private static BenchmarkCell Stages(int jobs, int stages, int machines) =>
        new(new StageCatalog(), jobs) { Machines = stages, Parallel = machines };

    // In the order of Catalog.All.
    private static IEnumerable<BenchmarkCell> Papers(params int[][] sizes) =>
        Catalog
            .All.Zip(sizes)
            .SelectMany(problem => problem.Second.Select(jobs => new BenchmarkCell(problem.First, jobs)));
}
