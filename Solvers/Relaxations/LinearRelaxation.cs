namespace FlowShopMip.Solvers;

/// <summary>The LP relaxation of a matrix whose objective is to be minimised, on GLOP.</summary>
internal static class LinearRelaxation
{
    /// <summary>A solve that is cut off may have a solution too. Its bound holds, but is not the LP's value.</summary>
    public static (BackendStatus Status, RelaxedSolution? Solution) Solve(ModelMatrix matrix, SolveRun run)
    {
        if (LoadedMatrix.IsPlainlyInfeasible(matrix))
        {
            return (BackendStatus.Infeasible, null);
        }

        using var program = new LinearProgram(run.Instance, new(ModelUse.Solve, Backend: null) { Stop = run.Token });
        var loaded = new LoadedMatrix(matrix, program);
        var answer = Mip.SolveWithRetry(program, run);
        return answer.HasSolution
            ? (answer.Status, new(matrix, loaded.Values(), loaded.Duals()))
            : (answer.Status, null);
    }

    /// <summary>Whether the objective falls without end along some direction that no row or bound blocks.</summary>
    public static bool IsUnbounded(ModelMatrix matrix, SolveRun run)
    {
        var directions = matrix.Directions();
        var steepest = directions.Columns.Max(column =>
            -Math.Min(column.Cost * column.Lower, column.Cost * column.Upper)
        );
        return steepest > 0
            && MatrixSolver.Any(directions, backend: null, run) is { } direction
            && directions.ObjectiveAt(direction) < -1e-9 * steepest;
    }
}
