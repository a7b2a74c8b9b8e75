namespace FlowShopMip.Solvers;

/// <summary>
/// A solved LP, with a bound that rests on its duals alone. For any duals y, the objective is at least
/// Σ y · side + Σ min(reduced cost · x) over the variables' ranges, so the solver's tolerances can only weaken it.
/// </summary>
internal sealed class RelaxedSolution
{
    /// <summary>Of the sum of all terms' sizes: many times what rounding can lose.</summary>
    private const double Rounding = 4e-15;

    /// <summary>A reduced cost that points to an infinite bound is rounding up to here, and beyond that ends the bound.</summary>
    private const double Crumb = 1e-7;

    /// <summary>A crumb is charged as if its variable could reach this many times its value, or the horizon.</summary>
    private const double Reach = 100;

    public RelaxedSolution(ModelMatrix matrix, double[] values, double[] duals)
    {
        Values = values;
        Duals = Vectors.Of(duals.Length, row => double.IsFinite(Side(matrix.Rows[row], duals[row])) ? duals[row] : 0);
        ReducedCosts = Array.ConvertAll(matrix.Columns, column => column.Cost);
        var (bound, size) = (matrix.Offset, Math.Abs(matrix.Offset));
        foreach (var (row, dual) in matrix.Rows.Zip(Duals).Where(it => it.Second != 0))
        {
            bound += dual * Side(row, dual);
            size += Math.Abs(dual * Side(row, dual));
            foreach (var (column, value) in row.Entries)
            {
                ReducedCosts[column] -= dual * value;
                size += Math.Abs(dual * value) * Math.Max(1, Math.Abs(values[column]));
            }
        }

        foreach (var (column, cost, value) in matrix.Columns.Zip(ReducedCosts, values).Where(it => it.Second != 0))
        {
            var least = cost * (cost > 0 ? column.Lower : column.Upper);
            if (double.IsInfinity(least) && Math.Abs(cost) <= Crumb)
            {
                least = -Math.Abs(cost) * Reach * Math.Max(Math.Abs(value), Math.Max(1, matrix.Horizon));
            }

            bound += least;
            size += Math.Abs(least);
        }

        Bound = bound - (Rounding * size);
    }

    public double Bound { get; }

    public double[] Values { get; }

    public double[] Duals { get; }

    public double[] ReducedCosts { get; }

    private static double Side(ModelRow row, double dual) => dual > 0 ? row.Lower : row.Upper;
}
