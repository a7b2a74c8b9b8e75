using System.Diagnostics.CodeAnalysis;

namespace FlowShopMip.Solvers;

/// <summary>
/// Solves, bounds, compares, checks and exports. Calls may run at the same time. Each one with a time limit returns its
/// best so far about a second after that limit or a cancellation at the latest, and does not throw for either.
/// Only checking a schedule of some hundred thousand operations can take a few seconds more.
/// </summary>
public static class FlowShop
{
    /// <summary>
    /// Whether a solve is under way, counting a backend that outlasts the call that started it. While one is, an
    /// orderly end of the process frees the native solvers' memory under it, and can crash.
    /// </summary>
    public static bool IsBusy => Supervisor.HasStragglers;

    /// <summary>The best schedule that the method finds, checked, with a lower bound.</summary>
    /// <param name="instance">The instance to solve.</param>
    /// <param name="options">The method and its limits.</param>
    /// <param name="progress">Told of each better schedule or bound, from the solving threads.</param>
    /// <param name="cancellationToken">Ends the run early.</param>
    /// <exception cref="InputException">The method or an option does not fit, or a model is refused.</exception>
    /// <exception cref="ContradictionException">The method contradicts the checker.</exception>
    public static SolveResult Solve(
        Instance instance,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= new();
        return Runner.Solve(instance, Catalog.For(instance).Choose(options), options, progress, cancellationToken);
    }

    /// <summary>
    /// Solves a model with your constraints and objectives. Status and bound speak of the schedules that obey them. The
    /// method and backend are the model's own, whatever the options say.
    /// </summary>
    /// <exception cref="InputException">
    /// A row or the objective is too ill-scaled to trust, a row holds another model's variable, or the objective has no
    /// limit.
    /// </exception>
    public static SolveResult SolveModel(
        MipModel model,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        return UserMipSolver.Solve(model, options ?? new(), progress, cancellationToken);
    }

    /// <summary>
    /// Solves the LP relaxation of a model as it now stands, on GLOP. The model stays open to changes and solves.
    /// </summary>
    /// <exception cref="InputException">A row holds another model's variable, or GLOP rejects a solver option.</exception>
    public static Relaxation SolveRelaxation(
        MipModel model,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        return RelaxationRunner.Run(model, options ?? new(), cancellationToken);
    }

    /// <summary>Solves an interval model with your constraints in it, as <see cref="SolveModel"/> does.</summary>
    public static SolveResult SolveIntervalModel(
        IntervalModel model,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) => SolveIntervals(model?.Instance, model, options, progress, cancellationToken);

    /// <inheritdoc cref="SolveIntervalModel(IntervalModel, SolveOptions, IProgress{SolveProgress}, CancellationToken)"/>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The first argument's type alone tells the two apart.")]
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The first argument's type alone tells the two apart.")]
    public static SolveResult SolveIntervalModel(
        ShopIntervalModel model,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) => SolveIntervals(model?.Instance, model, options, progress, cancellationToken);

    /// <inheritdoc cref="SolveIntervalModel(IntervalModel, SolveOptions, IProgress{SolveProgress}, CancellationToken)"/>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The first argument's type alone tells them apart.")]
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The first argument's type alone tells them apart.")]
    public static SolveResult SolveIntervalModel(
        HybridIntervalModel model,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) => SolveIntervals(model?.Instance, model, options, progress, cancellationToken);

    /// <summary>Every lower bound of the problem. The bounds share the time limit.</summary>
    public static BoundReport Bound(
        Instance instance,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        var report = BoundRunner.Run(instance, Catalog.For(instance).Bounds, options ?? new(), cancellationToken);
        return new(report.Bounds)
        {
            IsInfeasible =
                instance.Infeasibility is not null || report.Bounds.Any(bound => bound.Note == BoundRunner.NoSchedule),
        };
    }

    /// <summary>Runs methods side by side and checks that they agree. The methods share the time limit.</summary>
    /// <param name="instance">The instance to solve.</param>
    /// <param name="methods">Null runs every method that fits, and your own heuristics.</param>
    /// <param name="options">The limits, and heuristics of your own.</param>
    /// <param name="cancellationToken">Ends the comparison early.</param>
    public static Comparison Compare(
        Instance instance,
        IEnumerable<string>? methods = null,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= new();
        var catalog = Catalog.For(instance);
        var chosen = methods?.Distinct().Select(name => catalog.Find(name, options)) ?? catalog.MethodsWith(options);
        return ComparisonRunner.Run(instance, [.. chosen], options, cancellationToken);
    }

    /// <summary>Checks a timeline and, if it is valid, solves the instance to measure its gap.</summary>
    public static Assessment Check(
        Instance instance,
        Schedule schedule,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        var report = instance.Check(schedule);
        return report.Objective is { } objective
            ? Assessment.Of(objective, Solve(instance, options, null, cancellationToken), schedule.Notes)
            : new(report.Violations) { Notes = schedule.Notes };
    }

    /// <summary>Checks a job order and, if it is valid, solves the instance to measure its gap.</summary>
    public static Assessment CheckOrder(
        SequencedInstance instance,
        IEnumerable<string> jobIds,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Assess(instance, jobIds, options, cancellationToken);

    /// <summary>Checks the timeline of <see cref="HybridFlowShopInstance.ScheduleInOrder"/> likewise.</summary>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The first argument's type alone tells the two apart.")]
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The first argument's type alone tells the two apart.")]
    public static Assessment CheckOrder(
        HybridFlowShopInstance instance,
        IEnumerable<string> jobIds,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Assess(instance, jobIds, options, cancellationToken);

    /// <summary>Writes a method's linear model for any other solver, with every digit.</summary>
    /// <remarks>It sets the writer's line end to a line feed.</remarks>
    /// <exception cref="InputException">
    /// The method has no linear model for the instance, or that is refused.
    /// </exception>
    /// <exception cref="OperationCanceledException">The call was cancelled while the model was built.</exception>
    public static void Export(
        Instance instance,
        TextWriter writer,
        ExportOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(writer);
        ModelExport.Write(instance, writer, options ?? new(), cancellationToken);
    }

    /// <summary>A linear model's size by family of variables and rows, and the value of its LP.</summary>
    /// <param name="instance">The instance to model.</param>
    /// <param name="method">A name that <see cref="ExportOptions.Method"/> accepts.</param>
    /// <param name="options">The limits, and the log and options for GLOP.</param>
    /// <param name="cancellationToken">Ends the call early.</param>
    /// <exception cref="InputException">The method has no linear model, or that is refused or not built in time.</exception>
    public static ModelSummary Inspect(
        Instance instance,
        string method = "strong-mip",
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        return ModelInspection.Run(instance, method, options ?? new(), cancellationToken);
    }

    /// <summary>The methods that fit an instance.</summary>
    public static IReadOnlyList<MethodInfo> Methods(Instance instance) => Describe(instance).Methods;

    /// <summary>The methods and bounds that fit an instance, which can differ from its problem's in general.</summary>
    public static ProblemInfo Describe(Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return new(Catalog.For(instance));
    }

    /// <summary>Every problem. One may be listed once for each objective that has methods of its own.</summary>
    public static IReadOnlyList<ProblemInfo> ListProblems() =>
        [.. Catalog.All.Select(catalog => new ProblemInfo(catalog))];

    private static Assessment Assess(
        Instance instance,
        IEnumerable<string> jobIds,
        SolveOptions? options,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        string[] order = [.. jobIds];
        return instance.OrderViolations(order) is [_, ..] violations
            ? new(violations)
            : Check(instance, instance.TimelineInOrder(order), options, cancellation);
    }

    private static SolveResult SolveIntervals(
        Instance? instance,
        CpSatModel? model,
        SolveOptions? options,
        IProgress<SolveProgress>? progress,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        return UserIntervalSolver.Solve(instance!, model, options ?? new(), progress, cancellation);
    }
}
