namespace FlowShopMip.Experiments;

/// <summary>A problem and a size. Flexible maintenance takes its nine kinds of due date in turn.</summary>
internal sealed record BenchmarkCell(Catalog Catalog, int Jobs)
{
    public static IEnumerable<BenchmarkCell> Ratios =>
        Of([60], [12], [30], [12], [20], [10]).Append(new(new ShopCatalog(), 10) { IsMix = true });

    public static IEnumerable<BenchmarkCell> Growth =>
        Of([60, 1000, 10_000], [12, 200, 10_000], [11, 1000, 10_000], [12, 20, 25, 30], [20, 25, 30, 35], [26, 60, 100])
            .Concat([
                new(new ShopCatalog(), 20) { Machines = 5 },
                new(new ShopCatalog(), 20) { Machines = 10 },
                new(new ShopCatalog(), 500) { Machines = 20 },
                new(new ShopCatalog(), 12) { Machines = 4, IsMix = true },
                new(new ShopCatalog(), 16) { Machines = 4, IsMix = true },
            ]);

    /// <summary>For a general shop.</summary>
    public int Machines { get; init; } = 3;

    /// <summary>Whether a general shop mixes all features and takes the objectives in turn, or is Taillard's.</summary>
    public bool IsMix { get; init; }

    public string Label =>
        Catalog is ShopCatalog
            ? FormattableString.Invariant($"{Catalog.Label}, {(IsMix ? "mixed" : "plain")}, m={Machines}")
            : Catalog.Label;

    /// <summary>Each cold model and backend that someone might write and pick, the usually fastest first.</summary>
    public IEnumerable<string[]> Baselines
    {
        get
        {
            var model =
                Catalog.Methods.FirstOrDefault(method => method.Name == "paper-mip")
                ?? Catalog.Find("strong-mip", new());
            var backends = model
                .Backends.Where(backend => backend != Models.Backend.Cbc)
                .Select(backend => new[] { "--method", model.Name, "--backend", Names.Of(backend) });
            return backends
                .Concat(
                    Catalog
                        .Methods.Where(method => method.Name == IntervalCp.Name)
                        .Select(method => new[] { "--method", method.Name })
                )
                .Select(method => (string[])[.. method, "--no-warm-start"]);
        }
    }

    public Instance Draw(int seed, int index)
    {
        DrawSettings settings = Catalog.Problem switch
        {
            ProblemNames.JobCountMaintenance => new(
                Jobs,
                ("every1", 3 + (2 * (index % 4))),
                ("every2", 3 + (2 * (index / 2 % 4)))
            ),
            ProblemNames.FixedDowntime => new(Jobs, ("down-machine", 1 + (index % 2))),
            ProblemNames.FlexibleMaintenance => new(
                Jobs,
                ("tardiness-factor", (1 + (index % 3)) / 4m),
                ("due-range", (1 + ((index + (index / 3)) % 3)) / 4m),
                ("limit-share", index % 2 == 0 ? 0.4m : 0.5m),
                ("limit-per-stop", index / 2 % 2 == 0 ? 5 : 10)
            ),
            ProblemNames.FlowShop => new(Jobs, ("machines", Machines), ("mix", IsMix ? 1 : 0))
            {
                Objective = IsMix ? Selection.ObjectiveInTurn(index) : Objective.Makespan,
            },
            _ => new(Jobs) { Objective = Catalog.Objective },
        };
        return Distribution.Of(Catalog.Problem).Draw(settings, seed, index);
    }

    // In the order of Catalog.All.
    private static IEnumerable<BenchmarkCell> Of(params int[][] sizes) =>
        Catalog
            .All.Zip(sizes)
            .SelectMany(problem => problem.Second.Select(jobs => new BenchmarkCell(problem.First, jobs)));
}
