namespace FlowShopMip.Solvers;

internal enum MethodKind
{
    /// <summary>Builds one schedule, and is part of the warm start.</summary>
    Construction,

    LocalSearch,

    /// <summary>Can prove a schedule optimal.</summary>
    Exact,

    /// <summary>A model with the user's constraints, whose optimum may be worse than the instance's.</summary>
    Extended,
}

internal sealed record Method(string Name, MethodKind Kind, string Summary, Action<SolveRun> Run)
{
    /// <summary>The backends that it can use, the default first.</summary>
    public IReadOnlyList<Backend> Backends { get; init; } = [];

    /// <summary>The rules and bounds that can be switched off.</summary>
    public IReadOnlyList<string> Rules { get; init; } = [];

    /// <summary>Of a general shop's method, the features that it takes.</summary>
    public ShopFeatures Supported { get; init; }

    /// <summary>The model behind it, if that can be exported.</summary>
    public Func<Instance, ModelSettings, Formulation>? Formulate { get; init; }

    /// <summary>Auto turns to one only when the user names it.</summary>
    public bool UsesBackend(SolveOptions options) =>
        Backends.Count > 0 && (Name != Auto.Name || options.Backend is not null);

    public static Method Construction<TInstance>(string name, string summary, Func<TInstance, SolveRun, int[]> plan)
        where TInstance : Instance =>
        new(
            name,
            MethodKind.Construction,
            summary,
            run =>
            {
                run.Offer(plan((TInstance)run.Instance, run));
                if (run.Token.IsCancellationRequested)
                {
                    run.Standing.Note(
                        $"{name} was stopped, so this may not be the schedule that it would have reached."
                    );
                }
            }
        );

    public static Method Exact<TInstance>(string name, string summary, Action<TInstance, SolveRun> solve)
        where TInstance : Instance => new(name, MethodKind.Exact, summary, run => solve((TInstance)run.Instance, run));

    public static Method Of(IHeuristic heuristic) =>
        new(
            heuristic.Name,
            MethodKind.Construction,
            "Your own",
            run => run.Standing.Offer(heuristic.Solve(run.Instance, run.Token), heuristic.Name)
        );
}
