using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>The assignment problem on a full matrix, by one shortest augmenting path for each row.</summary>
internal static class LeastAssignment
{
    private const int Nobody = -1;
    private const long Unreached = long.MaxValue;

    /// <summary>The column of each row, which is never its own number; null if the run stops.</summary>
    /// <param name="costs">Square, with two rows at least.</param>
    /// <param name="run">For its end.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[]? WithoutLoops(long[][] costs, SolveRun run)
    {
        var count = costs.Length;
        var (columnOf, rowOf) = (Vectors.Of(count, _ => Nobody), Vectors.Of(count, _ => Nobody));
        var (prices, distances) = (MeansOfColumns(costs), new long[count]);
        var (rowBefore, columns) = (new int[count], JobOrders.Identity(count));
        for (var start = 0; start < count; start++)
        {
            if (run.ShouldStop)
            {
                return null;
            }

            // The columns before this count are reached, and a row is reached through its column.
            var (reached, row, column, offset) = (0, start, Nobody, 0L);
            Array.Fill(distances, Unreached);
            while (row != Nobody)
            {
                var own = costs[row];
                var (nearest, least) = (reached, Unreached);
                for (var index = reached; index < count; index++)
                {
                    var to = columns[index];
                    if (offset + own[to] - prices[to] is var distance && distance < distances[to] && to != row)
                    {
                        (distances[to], rowBefore[to]) = (distance, row);
                    }

                    // Among equals a free column comes first, which ends the path.
                    if (distances[to] < least || (distances[to] == least && rowOf[to] == Nobody))
                    {
                        (nearest, least) = (index, distances[to]);
                    }
                }

                column = columns[nearest];
                (columns[nearest], columns[reached]) = (columns[reached], column);
                reached++;
                row = rowOf[column];
                offset = row == Nobody ? 0 : least - (costs[row][column] - prices[column]);
            }

            foreach (var passed in columns.AsSpan(0, reached))
            {
                prices[passed] -= distances[column] - distances[passed];
            }

            while (column != Nobody)
            {
                row = rowOf[column] = rowBefore[column];
                (column, columnOf[row]) = (columnOf[row], column);
            }
        }

        return columnOf;
    }

    // Any first prices will do. With these, the rows do not all begin by wanting the same cheap columns.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long[] MeansOfColumns(long[][] costs)
    {
        var sums = new long[costs.Length];
        foreach (var row in costs)
        {
            for (var column = 0; column < sums.Length; column++)
            {
                sums[column] += row[column];
            }
        }

        return Array.ConvertAll(sums, sum => sum / costs.Length);
    }
}
