namespace FlowShopMip.Solvers;

/// <summary>Relaxes a user's model, under supervision.</summary>
internal static class RelaxationRunner
{
    private const string WithoutHorizon =
        "Your rows or objective may call for a schedule past any horizon, so the rows that need one were released. "
        + "A deadline for the makespan may give a stronger bound.";

    public static Relaxation Run(MipModel model, SolveOptions options, CancellationToken cancellation)
    {
        options.Validate();
        var state = model.State;
        var sign = state.Use(state.Goals.All)[0].Maximizes ? -1 : 1;
        var run = new SolveRun(model.Instance, options, new(model.Instance));
        UserParameters.Require(run, backend: null);
        Relaxation? solved = null;
        Supervisor.Run(run, supervised => solved = Solve(state, sign, supervised), cancellation);
        return solved ?? new(state, RelaxationStatus.Unknown, sign * double.NegativeInfinity);
    }

    /// <summary>The model at a horizon that cuts off nothing better, or else without the rows that need one.</summary>
    private static (ModelMatrix Matrix, bool IsWhole) Relaxable(ModelCopy given, SolveRun run)
    {
        var goal = ModelGoal.Of(given.Matrix);
        ModelMatrix Aimed(ModelCopy copy) => Margins.ForSolving(copy.Matrix.Towards(goal));
        OutlineBounds Outlined(ModelCopy copy) => new(copy.OutlineOf(Aimed(copy)), run.Share(0.3));
        if (given.NeedsNoHorizon)
        {
            return (Aimed(given), true);
        }

        var reach = Outlined(given).Reach();
        using var grown = given.ReachingIfPossible(reach.First(given.Matrix.Horizon), run.Token);
        var matrix = Aimed(grown);
        if (matrix.Horizon >= reach.Enough || Outlined(grown).Past(matrix.Horizon) >= Within())
        {
            return (matrix, true);
        }

        var rows = Array.ConvertAll(
            matrix.Rows,
            row =>
                row.RestsOnHorizon ? row with { Lower = double.NegativeInfinity, Upper = double.PositiveInfinity } : row
        );
        return (matrix.Opened() with { Rows = rows }, false);

        double Within() =>
            LinearRelaxation.Solve(matrix, run.Untuned()) is (BackendStatus.Optimal, { } lp)
                ? lp.Bound
                : double.PositiveInfinity;
    }

    private static Relaxation? Solve(ModelState state, int sign, SolveRun run)
    {
        var given = ModelCopy.Of(state);
        var (matrix, isWhole) = Relaxable(given, run);
        if (LinearRelaxation.IsUnbounded(matrix, run))
        {
            return new(state, RelaxationStatus.Unbounded, sign * double.NegativeInfinity);
        }

        string[] notes = isWhole ? [] : [WithoutHorizon];
        var (status, solution) = LinearRelaxation.Solve(matrix, run);
        if (status != BackendStatus.Optimal || solution is null)
        {
            return status == BackendStatus.Infeasible
                ? new(state, RelaxationStatus.Infeasible, sign * double.PositiveInfinity) { Notes = notes }
                : null;
        }

        return new(state, RelaxationStatus.Optimal, (sign * solution.Bound) + 0.0)
        {
            Rows = [.. matrix.Rows.Zip(solution.Duals, Row)],
            Variables = [.. matrix.Columns.Select(Variable)],
            Notes = notes,
            Width = given.Width,
        };

        RelaxedRow Row(ModelRow row, double dual) =>
            new(
                row.Name,
                row.Lower,
                row.Upper,
                row.Entries.Sum(entry => entry.Value * solution.Values[entry.Column]),
                (sign * dual) + 0.0
            );

        RelaxedVariable Variable(ModelColumn column, int index) =>
            new(
                column.Name,
                column.Lower,
                column.Upper,
                solution.Values[index],
                (sign * solution.ReducedCosts[index]) + 0.0
            );
    }
}
