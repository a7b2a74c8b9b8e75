using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// The part of a sparse matrix that Gaussian elimination has yet to reach. It picks pivots that keep it sparse: a row of
/// one entry, or else the shortest safe row of the shortest column.
/// </summary>
internal sealed class Elimination
{
    public const int None = -1;

    private const double Negligible = 1e-11;
    private const double LeastPivot = 1e-7;
    private const double LeastPivotShare = 0.1;

    // Columns of this many entries or more count as equally long.
    private const int Lengths = 32;

    private readonly List<List<Nonzero>> rows = [];
    private readonly List<List<int>> columns = [];
    private readonly List<bool> isDone = [];
    private readonly Stack<int> shortRows = new();
    private readonly Stack<int>[] columnsByLength = Vectors.Of(Lengths, _ => new Stack<int>());

    /// <summary>Starts on these columns of a matrix, which are then numbered from 0.</summary>
    public void Load(SparseLines matrix, ReadOnlySpan<int> chosen, int rowCount)
    {
        Empty(rows, rowCount);
        Empty(columns, chosen.Length);
        isDone.Clear();
        for (var column = 0; column < chosen.Length; column++)
        {
            foreach (var (row, value) in matrix[chosen[column]])
            {
                rows[row].Add(new(column, value));
                columns[column].Add(row);
            }

            isDone.Add(false);
            File(column);
        }

        for (var row = 0; row < rowCount; row++)
        {
            NoteIfShort(row);
        }
    }

    /// <summary>The next pivot. Columns that depend on earlier ones never get one.</summary>
    public (int Row, int Column) NextPivot()
    {
        for (var length = 1; length < Lengths; length++)
        {
            while (length == 2 && shortRows.TryPop(out var row))
            {
                if (rows[row] is [var (column, value)] && Math.Abs(value) >= LeastPivotShare)
                {
                    return (row, column);
                }
            }

            while (columnsByLength[length].TryPop(out var column))
            {
                if (!isDone[column] && LengthOf(column) == length && ShortestSafeRow(column) is var row and not None)
                {
                    return (row, column);
                }
            }
        }

        return (None, None);
    }

    /// <summary>
    /// Clears the pivot's column, and returns the pivot. The multipliers go to the open line of the lower factor, and
    /// the rest of the pivot's row to that of the upper.
    /// </summary>
    public double Eliminate(int pivotRow, int pivotColumn, SparseLines lower, SparseLines upper)
    {
        var pivot = Take(pivotRow, pivotColumn);
        var rest = CollectionsMarshal.AsSpan(rows[pivotRow]);
        isDone[pivotColumn] = true;
        foreach (var row in CollectionsMarshal.AsSpan(columns[pivotColumn]))
        {
            if (row != pivotRow)
            {
                var multiplier = Take(row, pivotColumn) / pivot;
                lower.Add(row, multiplier);
                foreach (var (column, value) in rest)
                {
                    AddTo(row, column, -multiplier * value);
                }

                NoteIfShort(row);
            }
        }

        foreach (var (column, value) in rest)
        {
            upper.Add(column, value);
            columns[column].Remove(pivotRow);
            File(column);
        }

        rows[pivotRow].Clear();
        return pivot;
    }

    private static void Empty<T>(List<List<T>> lists, int count)
    {
        lists.ForEach(list => list.Clear());
        while (lists.Count < count)
        {
            lists.Add([]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LengthOf(int column) => Math.Min(columns[column].Count, Lengths - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void File(int column)
    {
        if (columns[column].Count > 0)
        {
            columnsByLength[LengthOf(column)].Push(column);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteIfShort(int row)
    {
        if (rows[row].Count == 1)
        {
            shortRows.Push(row);
        }
    }

    private int ShortestSafeRow(int column)
    {
        var (best, least) = (None, LeastPivot);
        foreach (var row in CollectionsMarshal.AsSpan(columns[column]))
        {
            least = Math.Max(least, LeastPivotShare * Math.Abs(rows[row][IndexIn(row, column)].Value));
        }

        foreach (var row in CollectionsMarshal.AsSpan(columns[column]))
        {
            if (
                (best == None || rows[row].Count < rows[best].Count)
                && Math.Abs(rows[row][IndexIn(row, column)].Value) >= least
            )
            {
                best = row;
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int IndexIn(int row, int column)
    {
        var entries = CollectionsMarshal.AsSpan(rows[row]);
        var index = entries.Length - 1;
        while (index >= 0 && entries[index].Index != column)
        {
            index--;
        }

        return index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Take(int row, int column)
    {
        var (entries, index) = (rows[row], IndexIn(row, column));
        var value = entries[index].Value;
        entries[index] = entries[^1];
        entries.RemoveAt(entries.Count - 1);
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddTo(int row, int column, double value)
    {
        if (columns[column].Remove(row))
        {
            value += Take(row, column);
        }

        if (Math.Abs(value) > Negligible)
        {
            rows[row].Add(new(column, value));
            columns[column].Add(row);
        }
    }
}
