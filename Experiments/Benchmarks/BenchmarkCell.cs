namespace FlowShopMip.Experiments;

/// <summary>A family of instances, as parameters of the generator.</summary>
internal sealed record Shape(string Name, params (string Name, decimal Value)[] Values);

/// <summary>A problem and a size. Flexible maintenance takes its nine kinds of due date in turn.</summary>
internal sealed record BenchmarkCell(Catalog Catalog, int Jobs)
{
    /// <summary>For a general shop, or the stages of a hybrid one.</summary>
    public int Machines { get; init; } = 3;

    /// <summary>The machines in each stage of a hybrid shop.</summary>
    public int Parallel { get; init; } = 2;

    /// <summary>Whether a general shop mixes all features and takes the objectives in turn, or is Taillard's.</summary>
    public bool IsMix { get; init; }

    /// <summary>For a general shop. Null takes them in turn in a mix, and else the makespan.</summary>
    public Objective? Objective { get; init; }

    /// <summary>How it departs from the problem's own distribution, if it does.</summary>
    public Shape? Shape { get; init; }

    public string Label =>
        (
            Catalog is ShopCatalog
                ? FormattableString.Invariant($"{Catalog.Label}, {(IsMix ? "mixed" : "plain")}, m={Machines}")
            : Catalog is StageCatalog
                ? FormattableString.Invariant(
                    $"{Catalog.Label}, {(IsMix ? "mixed" : "plain")}, {Machines} stages of {Parallel}"
                )
            : Catalog.Label
        )
        + (Objective is { } objective ? $", {Names.Of(objective)}" : "")
        + (Shape is null ? "" : $", {Shape.Name}");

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
            ProblemNames.FlowShop => Shop(("machines", Machines)),
            ProblemNames.HybridFlowShop => Shop(("stages", Machines), ("parallel", Parallel)),
            _ => new(Jobs) { Objective = Catalog.Objective },
        };
        var shaped = settings with { Values = [.. settings.Values, .. Shape?.Values ?? []] };
        return Distribution.Of(Catalog.Problem).Draw(shaped, seed, index);

        DrawSettings Shop(params (string, decimal)[] sizes) =>
            new(Jobs, [.. sizes, ("mix", IsMix ? 1 : 0)])
            {
                Objective = Objective ?? (IsMix ? Selection.ObjectiveInTurn(index) : Problems.Objective.Makespan),
            };
    }
}
