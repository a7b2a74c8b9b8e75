using Google.OrTools.LinearSolver;

namespace FlowShopMip.Solvers;

/// <summary>
/// Solves a matrix in a native model made for the purpose. So no solve inherits another's state, hint or parameters,
/// and no name of the user's reaches CBC, which ends the process if it meets one twice.
/// </summary>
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
            (program, keep) => BackendCall.Solve(program, run, keep)
        );
        return found;
    }

    /// <summary>Solves with every guard, and hands each solution to <paramref name="keep"/>.</summary>
    public static BackendAnswer Prove(
        ModelMatrix matrix,
        Backend backend,
        double[]? start,
        SolveRun run,
        Action<double[]> keep
    ) =>
        Solve(
            matrix,
            backend,
            run,
            keep,
            (program, keepSolution) =>
            {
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
        if (IsPlainlyInfeasible(matrix))
        {
            return new(BackendStatus.Infeasible);
        }

        if (Array.TrueForAll(matrix.Columns, column => column.IsFixed))
        {
            keep(fixedValues);
            return new(BackendStatus.Optimal, matrix.ObjectiveAt(fixedValues));
        }

        using var program = new LinearProgram(run.Instance, new(ModelUse.Extend, backend) { Stop = run.Token });
        var factor = backend == Backend.Cbc ? Cbc.CostFactor : 1;
        var variables = Load(matrix, program, factor);
        var answer = call(
            program,
            () => keep([.. variables.Select((variable, index) => variable?.SolutionValue() ?? fixedValues[index])])
        );
        return answer with { Bound = (answer.Bound / factor) + matrix.ObjectiveAt(fixedValues) };
    }

    // The backends differ on crossed bounds and empty rows, so they see neither.
    private static bool IsPlainlyInfeasible(ModelMatrix matrix) =>
        Array.Exists(matrix.Columns, column => column.Lower > column.Upper)
        || Array.Exists(
            matrix.Rows,
            row =>
                row.Lower > row.Upper
                || (IsFixed(row, matrix) && !Completion.Holds(row, row.Entries.Select(matrix.Least)))
        );

    private static bool IsFixed(ModelRow row, ModelMatrix matrix) =>
        Array.TrueForAll(row.Entries, entry => matrix.Columns[entry.Column].IsFixed);

    /// <summary>Fixed columns move to the sides, so the backend never sees their coefficients.</summary>
    private static Variable?[] Load(ModelMatrix matrix, LinearProgram program, double costFactor)
    {
        using var objective = program.Solver.Objective();
        var variables = new Variable?[matrix.Columns.Length];
        foreach (var (index, column) in matrix.Columns.Index().Where(it => !it.Item.IsFixed))
        {
            variables[index] = column.IsInteger
                ? program.Integer($"v{index}", column.Lower, column.Upper)
                : program.Continuous($"v{index}", column.Lower, column.Upper);
            objective.SetCoefficient(variables[index], costFactor * column.Cost);
        }

        double largest = 0;
        foreach (var row in matrix.Rows.Where(row => !IsFixed(row, matrix)))
        {
            program.Settings.Stop.ThrowIfCancellationRequested();
            var constant = row.Entries.Where(entry => variables[entry.Column] is null).Sum(matrix.Least);
            using var constraint = program.Solver.MakeConstraint(row.Lower - constant, row.Upper - constant);
            foreach (var entry in row.Entries.Where(entry => variables[entry.Column] is not null))
            {
                constraint.SetCoefficient(variables[entry.Column], entry.Value);
                largest = Math.Max(largest, Math.Abs(entry.Value));
            }
        }

        program.Range = matrix.Columns.Aggregate(largest, (most, it) => Math.Max(most, Math.Max(-it.Lower, it.Upper)));
        return variables;
    }
}
