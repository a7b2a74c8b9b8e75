using Google.OrTools.LinearSolver;

namespace FlowShopMip.Solvers;

/// <summary>
/// A matrix in a native model made for the purpose. So no solve inherits another's state, hint or parameters, and no
/// name of the user's reaches CBC, which ends the process if it meets one twice. Fixed columns move to the sides, so the
/// backend never sees their coefficients.
/// </summary>
internal sealed class LoadedMatrix
{
    private readonly ModelMatrix matrix;
    private readonly LinearProgram program;
    private readonly Variable?[] variables;
    private readonly List<int> loadedRows = [];

    public LoadedMatrix(ModelMatrix matrix, LinearProgram program, double costFactor = 1)
    {
        this.matrix = matrix;
        this.program = program;
        variables = new Variable?[matrix.Columns.Length];
        using var objective = program.Solver.Objective();
        foreach (var (index, column) in matrix.Columns.Index().Where(it => !it.Item.IsFixed))
        {
            variables[index] = column.IsInteger
                ? program.Integer($"v{index}", column.Lower, column.Upper)
                : program.Continuous($"v{index}", column.Lower, column.Upper);
            objective.SetCoefficient(variables[index], costFactor * column.Cost);
            program.Range = Math.Max(program.Range, Math.Max(-column.Lower, column.Upper));
        }

        foreach (var (index, row) in matrix.Rows.Index().Where(it => !IsFixed(it.Item, matrix)))
        {
            program.Settings.Stop.ThrowIfCancellationRequested();
            Load(row);
            loadedRows.Add(index);
        }
    }

    // The backends differ on crossed bounds and empty rows, so they see neither.
    public static bool IsPlainlyInfeasible(ModelMatrix matrix) =>
        Array.Exists(matrix.Columns, column => column.Lower > column.Upper)
        || Array.Exists(
            matrix.Rows,
            row =>
                row.Lower > row.Upper
                || (IsFixed(row, matrix) && !Completion.Holds(row, row.Entries.Select(matrix.Least)))
        );

    /// <summary>Replaces the objective by a multiple of one column that is not fixed.</summary>
    public void MinimizeOnly(int column, double factor)
    {
        using var objective = program.Solver.Objective();
        objective.Clear();
        objective.SetCoefficient(variables[column], factor);
    }

    public double[] Values() =>
        Vectors.Of(variables.Length, column => variables[column]?.SolutionValue() ?? matrix.Columns[column].Lower);

    public double[] Duals()
    {
        var duals = new double[matrix.Rows.Length];
        foreach (var (loaded, row) in loadedRows.Index())
        {
            using var constraint = program.Solver.Constraint(loaded);
            duals[row] = constraint.DualValue();
        }

        return duals;
    }

    private static bool IsFixed(ModelRow row, ModelMatrix matrix) =>
        Array.TrueForAll(row.Entries, entry => matrix.Columns[entry.Column].IsFixed);

    private void Load(ModelRow row)
    {
        var constant = row.Entries.Where(entry => variables[entry.Column] is null).Sum(matrix.Least);
        using var constraint = program.Solver.MakeConstraint(row.Lower - constant, row.Upper - constant);
        foreach (var entry in row.Entries.Where(entry => variables[entry.Column] is not null))
        {
            constraint.SetCoefficient(variables[entry.Column], entry.Value);
            program.Range = Math.Max(program.Range, Math.Abs(entry.Value));
        }
    }
}
