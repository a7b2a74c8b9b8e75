using static System.FormattableString;

namespace FlowShopMip.Solvers;

/// <summary>A model with a user's constraints, in a form and on a backend whose answer can be believed.</summary>
internal sealed class PreparedModel
{
    /// <summary>A backend's 1e-6 on an integer then moves a row by a fifth of a step at most.</summary>
    private const double LargestScale = 2e5;

    /// <summary>How far past its horizon a model is solved when nothing shows how far is enough.</summary>
    private const double HorizonsTried = 10;

    private readonly TimeGrid? grid;
    private readonly ModelMatrix? whole;
    private readonly double tick;

    private PreparedModel(ModelMatrix tightened, Backend backend, Instance instance)
    {
        Tightened = tightened;
        tick = (double)instance.Scale.Tick;
        grid = instance.HasExactCosts ? TimeGrid.Of(tightened) : null;
        whole = backend == Backend.CpSat ? grid?.InWholeNumbers() : null;
        var isPlain =
            (grid is not null || !instance.HasExactCosts)
            && Array.TrueForAll(tightened.Columns, it => double.IsFinite(it.Upper));
        Note = backend switch
        {
            Backend.CpSat when whole is null =>
                "cp-sat computes in bounded whole numbers, in which this model could lose its optimum, so scip solved it.",
            Backend.Cbc when !isPlain =>
                "cbc proves wrong optima on some models with rows like yours, so scip solved it.",
            _ => null,
        };
        Backend = Note is null ? backend : Backend.Scip;
    }

    public ModelMatrix Tightened { get; }

    public Backend Backend { get; }

    /// <summary>Says why the backend is not the one that was asked for.</summary>
    public string? Note { get; }

    /// <summary>The time past which schedules were not considered, if the user's constraints could need them.</summary>
    public double? Horizon { get; private init; }

    /// <inheritdoc cref="TimeGrid.ObjectiveStep"/>
    public double ObjectiveStep => grid?.ObjectiveStep ?? 0;

    /// <exception cref="InputException">A row is too ill-scaled to trust.</exception>
    public static PreparedModel Of(ModelMatrix matrix, LinearProgram program, Instance instance)
    {
        var backend = program.Settings.Backend!.Value;
        var largestScale = Math.Max(
            LargestScale * Math.Min(1, (double)instance.Scale.Tick),
            Math.Min(2 * HorizonsTried * matrix.Horizon, ModelLimits.MaxFloatingRange * (double)instance.Scale.Tick)
        );
        var bounded = SufficientBounds.Of(matrix, matrix.Horizon) ?? matrix;
        var prepared = new PreparedModel(BigM.Tightened(bounded, largestScale), backend, instance)
        {
            Horizon = matrix.RestsOnHorizon ? matrix.Horizon : null,
        };
        if (prepared.IllScaledRow(largestScale) is not null && program.IsOpenEnded)
        {
            var horizon = Math.Ceiling(HorizonsTried * matrix.Horizon);
            var cut = bounded.WithColumns(
                (column, _) => column.IsOwn && column.Upper > horizon ? column with { Upper = horizon } : column
            );
            prepared = new(BigM.Tightened(cut, largestScale), backend, instance) { Horizon = horizon };
        }

        return prepared.IllScaledRow(largestScale) is { } row
            ? throw new InputException(
                Invariant($"Row {row.Name} is too ill-scaled to trust on {prepared.Backend.Name()}: its coefficients ")
                    + Invariant(
                        $"span a scale of {BigM.Scale(row, matrix):0.#e0}, and the limit is {largestScale:0.#e0}. "
                    )
                    + "Use a smaller big M, or give its variables bounds."
            )
            : prepared;
    }

    /// <summary>Solutions and the bound are in the user's units.</summary>
    public BackendAnswer Solve(double[]? start, SolveRun run, Action<double[]> keep)
    {
        var answer = whole is null ? MatrixSolver.Prove(Tightened, Backend, start, run, keep) : InSteps(whole);

        // Whole times leave a backend no room to drift into its own tolerance.
        return Mip.Noted(
            answer.Status == BackendStatus.Failed && whole is null && grid?.InWholeNumbers() is { } stepped
                ? InSteps(stepped)
                : answer,
            Backend,
            run
        );

        BackendAnswer InSteps(ModelMatrix model)
        {
            var hint = start is null ? null : grid!.ToSteps(start);
            var found = MatrixSolver.Prove(model, Backend, hint, run, values => keep(grid!.FromSteps(values)));
            return found with { Bound = found.Bound * ObjectiveStep };
        }
    }

    /// <summary>Refuses a proof whose times the user's constraints have pushed past what the backend can tell apart.</summary>
    public void RequireScale(double[] values)
    {
        if (whole is null && grid is not null)
        {
            var latest = values
                .Where((_, index) => Tightened.Columns[index] is { IsOwn: true, Cost: 0 })
                .DefaultIfEmpty()
                .Max();
            ModelLimits.RequireScale(latest / tick, new(ModelUse.Extend, Backend));
        }
    }

    private ModelRow? IllScaledRow(double largestScale) =>
        whole is null ? Array.Find(Tightened.Rows, row => BigM.Scale(row, Tightened) > largestScale) : null;
}
