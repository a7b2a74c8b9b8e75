namespace FlowShopMip.Solvers;

/// <summary>All that can be run on one problem. Every command works from these lists.</summary>
internal abstract class Catalog
{
    public abstract string Problem { get; }

    /// <summary>Set where the problem has a catalog for each objective.</summary>
    public virtual Objective? Objective => null;

    public string Label =>
        Problem
        + Objective switch
        {
            null => "",
            Problems.Objective.Makespan => ", makespan",
            _ => ", mean flow time",
        };

    public IReadOnlyList<Method> Methods => field ??= [.. AllMethods()];

    public IReadOnlyList<LowerBound> Bounds => field ??= [.. OwnBounds()];

    /// <summary>The most jobs at which the exact search is likely to finish, and so deserves every core.</summary>
    public virtual int ProofReach => Limits.MaxJobs;

    /// <summary>The methods of its linear formulations, the strong one first.</summary>
    protected IEnumerable<Method> LinearMethods => Formulations.Of(Problem, Objective).Select(Mip.Method);

    public static IEnumerable<Catalog> All =>
        [
            new JobCountCatalog(),
            new DowntimeCatalog(),
            new MakespanCatalog(),
            new FlowTimeCatalog(),
            new FlexibleCatalog(),
            new DeterioratingCatalog(),
            new ShopCatalog(),
            new StageCatalog(),
        ];

    public static Catalog For(Instance instance) =>
        instance is FlowShopInstance shop ? ShopCatalog.Of(shop)
        : instance is HybridFlowShopInstance hybrid ? new StageCatalog(hybrid.Shop, SharedDowntime.Fits(hybrid))
        : All.First(catalog =>
            catalog.Problem == instance.Problem && (catalog.Objective ?? instance.Objective) == instance.Objective
        );

    /// <summary>
    /// Good plans in about O(n log n), so that there is an answer at any size and any time limit. They may be invalid
    /// where the instance does not allow every order.
    /// </summary>
    public abstract IEnumerable<int[]> QuickPlans(Instance instance);

    public abstract INeighbourhood Neighbourhood(Instance instance);

    /// <summary>One thread's local search, from the run's best plan.</summary>
    public virtual IImprover Improver(SolveRun run, int worker) =>
        new Annealer(Neighbourhood(run.Instance), Starts.Best(run), run.SeedOf(worker), plan => run.Offer(plan));

    public IEnumerable<Method> MethodsWith(SolveOptions options)
    {
        Method[] methods = [.. Methods, .. options.Heuristics.Select(Method.Of)];
        return
            options.Heuristics.Count > 0
            && methods.CountBy(method => method.Name).FirstOrDefault(use => use.Value > 1).Key is { } taken
            ? throw new InputException($"Two methods are named '{taken}'. Give your heuristic another name.")
            : methods;
    }

    public Method Find(string name, SolveOptions options) =>
        MethodsWith(options).FirstOrDefault(method => method.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            $"Method '{name}' does not fit {Problem}. Use one of: "
                + $"{string.Join(", ", MethodsWith(options).Select(method => method.Name))}."
        );

    /// <summary>The method that the options name, once its backend and rules are known to fit.</summary>
    public Method Choose(SolveOptions options)
    {
        var method = Find(options.Method, options);
        if (options.Backend is { } backend && !method.Backends.Contains(backend))
        {
            var fix =
                method.Backends.Count > 0
                    ? $"Use one of: {string.Join(", ", method.Backends.Select(BackendNames.Name))}."
                    : $"It uses no backend; these do: {string.Join(", ", Methods.Where(m => m.Backends.Count > 0).Select(m => m.Name))}.";
            throw new InputException($"Backend '{backend.Name()}' does not fit {method.Name} on {Problem}. {fix}");
        }

        if (options.DisabledRules.FirstOrDefault(rule => !method.Rules.Contains(rule)) is { } unknown)
        {
            var fix =
                method.Rules.Count > 0 ? $"It has: {string.Join(", ", method.Rules)}." : "Only paper-bnb has rules.";
            throw new InputException($"{method.Name} on {Problem} has no rule '{unknown}'. {fix}");
        }

        if (options.Start is not null && method.Kind == MethodKind.Construction)
        {
            throw new InputException($"{method.Name} builds its own schedule, and takes no start.");
        }

        return !method.UsesBackend(options) && (options.SolverLog || options.SolverOptions.Count > 0)
            ? throw new InputException(
                $"{method.Name} uses no backend here, so it has no solver log or options. Choose a model, such as strong-mip."
            )
            : method;
    }

    /// <summary>The linear model of a method or a bound.</summary>
    public Func<Instance, ModelSettings, Formulation> LinearModel(string name)
    {
        var models = Methods
            .Select(method => (method.Name, method.Formulate))
            .Concat(Bounds.Select(bound => (bound.Name, bound.Formulate)))
            .Where(model => model.Formulate is not null)
            .ToArray();
        return Array.Find(models, model => model.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Formulate
            ?? throw new InputException(
                $"Method '{name}' has no linear model for {Problem}. Use one of: "
                    + $"{string.Join(", ", models.Select(model => model.Name))}."
            );
    }

    protected virtual IEnumerable<Method> AllMethods() =>
        [Auto.Method(LinearMethods.First()), .. OwnMethods(), LocalSearch.Method];

    protected abstract IEnumerable<Method> OwnMethods();

    protected abstract IEnumerable<LowerBound> OwnBounds();
}
