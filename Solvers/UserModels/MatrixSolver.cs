using Google.OrTools.LinearSolver;

namespace FlowShopMip.Solvers;

/// <summary>Solves a matrix, on a backend or as an LP.</summary>
internal static class MatrixSolver
{
    /// <summary>The best solution that the backend, or GLOP, finds in one try.</summary>
    public static double[]? Any(ModelMatrix matrix, Backend? backend, SolveRun run)
    {
        double[]? found = null;
        _ = Solve(
            matrix,
            backend,
            run,
            values => found = values,
            (program, keep) => BackendCall.Solve(program, run.Untuned(), keep)
        );
        return found;
    }

    /// <summary>Solves with every guard, and hands each solution to <paramref name="keep"/>.</summary>
    public static BackendAnswer Prove(
        ModelMatrix matrix,
        Backend backend,
        double[]? start,
        SolveRun run,
        Action<double[]> keep,
        bool hasFineTolerances = false
    ) =>
        Solve(
            matrix,
            backend,
            run,
            keep,
            (program, keepSolution) =>
            {
                if (hasFineTolerances)
                {
                    program.Tuning["numerics/feastol"] = "1e-9";
                }

                if (start is not null && backend is Backend.Scip or Backend.CpSat)
                {
                    using var variables = new MPVariableVector(program.Variables);
                    program.Solver.SetHint(variables, [.. start.Where((_, index) => !matrix.Columns[index].IsFixed)]);
                }

                return Mip.SolveWithRetry(program, run, keepSolution);
            }
        );

    private static BackendAnswer Solve(
        ModelMatrix matrix,
        Backend? backend,
        SolveRun run,
        Action<double[]> keep,
        Func<LinearProgram, Action, BackendAnswer> call
    )
    {
        var fixedValues = Array.ConvertAll(matrix.Columns, column => column.IsFixed ? column.Lower : 0);
        if (LoadedMatrix.IsPlainlyInfeasible(matrix))
        {
            return new(BackendStatus.Infeasible);
        }

        if (Array.TrueForAll(matrix.Columns, column => column.IsFixed))
        {
            keep(fixedValues);
            return new(BackendStatus.Optimal, matrix.ObjectiveAt(fixedValues));
        }

        using var program = new LinearProgram(run.Instance, new(ModelUse.Extend, backend) { Stop = run.Token });
        var factor = backend == Backend.Cbc ? Cbc.CostFactor(run.Instance) : 1;
        var loaded = new LoadedMatrix(matrix, program, factor);
        var answer = call(program, () => keep(loaded.Values()));
        answer = backend == Backend.Cbc ? Cbc.Unscaled(answer, run.Instance) : answer;
        return answer with { Bound = answer.Bound + matrix.ObjectiveAt(fixedValues) };
    }
}
