using static System.FormattableString;

namespace FlowShopMip.Solvers;

/// <summary>A model with a user's constraints, in a form and on a backend whose answer can be believed.</summary>
internal sealed record PreparedModel
{
    /// <summary>A backend's 1e-6 on an integer then moves a row by a fifth of a step at most.</summary>
    private const double LargestScale = 2e5;

    /// <summary>How far past its horizon a model is solved when nothing shows how far is enough.</summary>
    private const double HorizonsTried = 10;

    private readonly TimeGrid? grid;
    private readonly ModelMatrix? whole;
    private readonly double tick;

    private PreparedModel(ModelMatrix matrix, ModelMatrix tightened, Backend backend, Instance instance)
    {
        Matrix = matrix;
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
            _ when Mip.MayCutOffOptimum(backend, instance) =>
                $"{backend.Name()} proves wrong optima on some shops where work does not resume, so scip solved it.",
            _ => null,
        };
        Backend = Note is null ? backend : Backend.Scip;
    }

    /// <summary>As it was given, which is what a solution must obey.</summary>
    public ModelMatrix Matrix { get; }

    public ModelMatrix Tightened { get; }

    public Backend Backend { get; private init; }

    /// <summary>Says why the backend is not the one that was asked for.</summary>
    public string? Note { get; private init; }

    /// <summary>Whether times that had no limit were given one, of several horizons.</summary>
    public bool IsCutShort { get; private init; }

    /// <inheritdoc cref="TimeGrid.ObjectiveStep"/>
    public double ObjectiveStep => grid?.ObjectiveStep ?? 0;

    private bool HasFineTolerances { get; init; }

    /// <exception cref="InputException">A row is too ill-scaled to trust.</exception>
    public static PreparedModel Of(ModelMatrix matrix, LinearProgram program, Instance instance)
    {
        var backend = program.Settings.Backend!.Value;
        var largestScale = Math.Max(
            LargestScale * Math.Min(1, (double)instance.Scale.Tick),
            Math.Min(2 * HorizonsTried * matrix.Horizon, ModelLimits.MaxFloatingRange * (double)instance.Scale.Tick)
        );
        var bounded = SufficientBounds.Of(matrix, matrix.Horizon) ?? matrix;
        var prepared = new PreparedModel(matrix, BigM.Tightened(bounded, largestScale), backend, instance);
        if (prepared.IllScaledRow(largestScale) is not null && program.IsOpenEnded)
        {
            // A job that was due long ago is late by more than any horizon.
            var overdue = instance is IShopInstance or FlexibleMaintenanceInstance
                ? Enumerable.Range(0, instance.JobCount).Min(job => DueDate.TimeOf(instance, job) ?? 0)
                : 0;
            var horizon = Math.Ceiling((HorizonsTried * matrix.Horizon) - Math.Min(0, (double)overdue));
            var cut = bounded.WithColumns(
                (column, _) => column.IsOwn && column.Upper > horizon ? column with { Upper = horizon } : column
            );
            prepared = new(matrix, BigM.Tightened(cut, largestScale), backend, instance) { IsCutShort = true };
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

    /// <summary>On SCIP, with the tolerances that tell the finest margin from none.</summary>
    public PreparedModel WithFineTolerances() =>
        this with
        {
            Backend = Backend.Scip,
            Note = null,
            HasFineTolerances = true,
        };

    /// <summary>Solutions and the bound are in the user's units.</summary>
    public BackendAnswer Solve(double[]? start, SolveRun run, Action<double[]> keep)
    {
        var answer =
            whole is null || HasFineTolerances
                ? MatrixSolver.Prove(Tightened, Backend, start, run, keep, HasFineTolerances)
                : InSteps(whole);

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
