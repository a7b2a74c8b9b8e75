using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// Solves equations with a basis, as sparse triangular factors and one more factor for each exchange since. Each basic
/// column is known by a row: that of its pivot, or that of the column which it replaced.
/// </summary>
internal sealed class BasisFactors
{
    private const double Negligible = 1e-13;

    private readonly Elimination elimination = new();
    private readonly SparseLines lower = new();
    private readonly SparseLines upperRows = new();
    private readonly SparseLines upperColumns = new();
    private readonly SparseLines exchanges = new();
    private readonly List<Nonzero> pivots = [];
    private readonly List<int> lowerRows = [];
    private readonly List<Nonzero> exchangePivots = [];

    public int Exchanges => exchanges.Count;

    /// <summary>Factors as many of the wanted columns as are independent, and unit columns for the other rows.</summary>
    /// <returns>The column of each row, or <see cref="Elimination.None"/> for a unit column.</returns>
    public int[] Factor(SparseLines columns, ReadOnlySpan<int> wanted, int rowCount)
    {
        var (columnOf, rowOf) = (new int[rowCount], new int[wanted.Length]);
        Array.Fill(columnOf, Elimination.None);
        Array.Fill(rowOf, Elimination.None);
        elimination.Load(columns, wanted, rowCount);
        Undo(0);
        lower.Truncate(0);
        upperColumns.Truncate(0);
        pivots.Clear();
        lowerRows.Clear();

        // Until every column has its row, the upper factor's rows are kept where its columns will be.
        while (elimination.NextPivot() is (not Elimination.None and var row, var column))
        {
            var entries = lower.Entries;
            pivots.Add(new(row, 1 / elimination.Eliminate(row, column, lower, upperColumns)));
            upperColumns.EndLine();
            (columnOf[row], rowOf[column]) = (wanted[column], row);
            if (lower.Entries > entries)
            {
                lower.EndLine();
                lowerRows.Add(row);
            }
        }

        IndexUpperByRows(rowOf, rowCount);
        return columnOf;
    }

    /// <summary>Turns a column into its multiples of the basic columns.</summary>
    public void Solve(double[] vector)
    {
        for (var line = 0; line < lower.Count; line++)
        {
            if (vector[lowerRows[line]] is var value && Math.Abs(value) > Negligible)
            {
                lower.Subtract(line, value, vector);
            }
        }

        for (var step = pivots.Count - 1; step >= 0; step--)
        {
            Substitute(vector, pivots[step], upperColumns, pivots[step].Index);
        }

        for (var line = 0; line < exchanges.Count; line++)
        {
            Substitute(vector, exchangePivots[line], exchanges, line);
        }
    }

    /// <summary>Turns costs of the basic columns into the prices of rows at which those cost nothing.</summary>
    public void SolveTransposed(double[] vector)
    {
        for (var line = exchanges.Count - 1; line >= 0; line--)
        {
            var (row, inverse) = exchangePivots[line];
            vector[row] = (vector[row] - exchanges.Dot(line, vector)) * inverse;
        }

        for (var step = 0; step < pivots.Count; step++)
        {
            Substitute(vector, pivots[step], upperRows, step);
        }

        for (var line = lower.Count - 1; line >= 0; line--)
        {
            vector[lowerRows[line]] -= lower.Dot(line, vector);
        }
    }

    /// <summary>Gives a row to a new column, which <see cref="Solve"/> has been applied to.</summary>
    public void Exchange(int row, ReadOnlySpan<Nonzero> solved, double pivot)
    {
        foreach (var (other, value) in solved)
        {
            if (other != row)
            {
                exchanges.Add(other, value);
            }
        }

        exchanges.EndLine();
        exchangePivots.Add(new(row, 1 / pivot));
    }

    /// <summary>Goes back to when there had been so many exchanges.</summary>
    public void Undo(int count)
    {
        exchanges.Truncate(count);
        exchangePivots.RemoveRange(count, exchangePivots.Count - count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Substitute(double[] vector, Nonzero inversePivot, SparseLines lines, int line)
    {
        ref var value = ref vector[inversePivot.Index];
        if (Math.Abs(value) > Negligible)
        {
            value *= inversePivot.Value;
            lines.Subtract(line, value, vector);
        }
    }

    private void IndexUpperByRows(int[] rowOf, int rowCount)
    {
        upperRows.Truncate(0);
        for (var step = 0; step < pivots.Count; step++)
        {
            foreach (var (column, value) in upperColumns[step])
            {
                if (rowOf[column] != Elimination.None)
                {
                    upperRows.Add(rowOf[column], value);
                }
            }

            upperRows.EndLine();
        }

        upperColumns.Transpose(upperRows, rowCount);
        upperColumns.Renumber(step => pivots[step].Index);
    }
}
