namespace FlowShopMip.Solvers;

/// <summary>Relaxes a user's model, under supervision.</summary>
internal static class RelaxationRunner
{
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

    private static Relaxation? Solve(ModelState state, int sign, SolveRun run)
    {
        var given = state.Snapshot();
        var matrix = Waiting.Allowed(given.Towards(ModelGoal.Of(given)), state.Program);
        if (LinearRelaxation.IsUnbounded(matrix, _ => false, run))
        {
            return new(state, RelaxationStatus.Unbounded, sign * double.NegativeInfinity);
        }

        string[] notes = matrix.RestsOnHorizon ? [Horizons.Note(Quantity.FromDouble(matrix.Horizon))] : [];
        var (status, solution) = LinearRelaxation.Solve(matrix, run);
        if (solution is null)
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
