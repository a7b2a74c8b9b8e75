namespace FlowShopMip.Solvers;

/// <summary>
/// Turns values for some variables into a checked solution. A backend takes 1e-6 for a whole 0, which a large
/// coefficient turns into real slack, so its own word that a solution is feasible does not count.
/// </summary>
internal static class Completion
{
    private const double Tolerance = 1e-6;
    private const double Rounding = 1e-14;

    /// <param name="matrix">The model that the solution must obey.</param>
    /// <param name="tightened">The same with smaller coefficients, in which to look for the missing integers.</param>
    /// <param name="given">A column's value, or null if it is to be found.</param>
    /// <param name="run">The time to do it in.</param>
    public static double[]? Of(ModelMatrix matrix, ModelMatrix tightened, Func<int, double?> given, SolveRun run)
    {
        var values = Vectors.Of(matrix.Columns.Length, given);
        if (matrix.Columns.Where((column, index) => values[index] is { } value && !Allows(column, value)).Any())
        {
            return null;
        }

        var rest = Fixed(matrix, values);
        var found = Array.Exists(rest.Columns, column => column.IsInteger && !column.IsFixed)
            ? MatrixSolver.Any(Fixed(tightened, values), Backend.Scip, run)
            : Array.ConvertAll(rest.Columns, column => column.IsFixed ? column.Lower : double.NaN);
        return found is null ? null : Polished(rest, found, run);
    }

    /// <summary>A solution with these integers, rounded, and the best and earliest times for them.</summary>
    public static double[]? Polished(ModelMatrix matrix, double[] solved, SolveRun run)
    {
        var rounded = Rounded(matrix, solved);
        var times = matrix.WithColumns((column, index) => column.IsInteger ? column.FixedAt(rounded[index]) : column);
        var best = MatrixSolver.Any(times, backend: null, run);
        var earliest = best is null ? null : MatrixSolver.Any(Earliest(times, best), backend: null, run);
        return Array.Find([earliest, best, rounded], values => values is not null && Obeys(matrix, values));
    }

    public static double[] Rounded(ModelMatrix matrix, double[] values) =>
        [.. values.Select((value, index) => matrix.Columns[index].IsInteger ? Math.Round(value) : value)];

    public static ModelRow? BrokenRow(ModelMatrix matrix, double[] values) =>
        Array.Find(matrix.Rows, row => !Holds(row, row.Entries.Select(entry => entry.Value * values[entry.Column])));

    public static bool Holds(ModelRow row, IEnumerable<double> terms)
    {
        double sum = 0;
        double size = 0;
        foreach (var term in terms)
        {
            sum += term;
            size += Math.Abs(term);
        }

        var slack = Tolerance + (Rounding * size);
        return sum >= row.Lower - slack && sum <= row.Upper + slack;
    }

    public static bool Obeys(ModelMatrix matrix, double[] values) =>
        matrix.Columns.Index().All(it => Allows(it.Item, values[it.Index])) && BrokenRow(matrix, values) is null;

    private static bool Allows(ModelColumn column, double value) =>
        value >= column.Lower - Tolerance && value <= column.Upper + Tolerance;

    private static ModelMatrix Fixed(ModelMatrix matrix, double?[] values) =>
        matrix.WithColumns((column, index) => values[index] is { } value ? column.FixedAt(value) : column);

    /// <summary>Among the solutions that cost no more than this one, the one without needless waiting.</summary>
    private static ModelMatrix Earliest(ModelMatrix matrix, double[] best)
    {
        var costs = matrix.Columns.Select((column, index) => new ModelEntry(index, column.Cost));
        var limit = matrix.ObjectiveAt(best) - matrix.Offset;
        return matrix.WithColumns((column, _) => column with { Cost = column.IsOwn ? 1 : 0 }) with
        {
            Rows =
            [
                .. matrix.Rows,
                new("no_worse", double.NegativeInfinity, limit, [.. costs.Where(it => it.Value != 0)]),
            ],
        };
    }
}
