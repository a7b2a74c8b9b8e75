namespace FlowShopMip.Solvers;

internal readonly record struct Point(long X, long Y);

/// <summary>
/// Lists of points by ascending X and descending Y: the undominated outcomes of a knapsack-like choice.
/// </summary>
internal static class Frontier
{
    private const long MostPoints = 24_000_000;

    /// <summary>The most points that each of so many frontiers may hold, within a fifth of the memory limit.</summary>
    public static int SizeLimit(SolveRun run, int frontiers) =>
        (int)Math.Max(2, Math.Min(MostPoints, run.Options.MemoryLimit / 80) / (frontiers + 8));

    /// <summary>The undominated points of two lists, each by ascending X.</summary>
    public static Point[] Merge(ReadOnlySpan<Point> left, ReadOnlySpan<Point> right, List<Point> scratch)
    {
        scratch.Clear();
        for (int a = 0, b = 0; a < left.Length || b < right.Length;)
        {
            var point = b == right.Length || (a < left.Length && left[a].X <= right[b].X) ? left[a++] : right[b++];
            if (scratch.Count == 0 || (point.Y < scratch[^1].Y && point.X > scratch[^1].X))
            {
                scratch.Add(point);
            }
            else if (point.Y < scratch[^1].Y)
            {
                scratch[^1] = point;
            }
        }

        return [.. scratch];
    }

    /// <summary>
    /// Replaces runs of neighbours by their best corner. That is no worse than any, so bounds stay valid.
    /// </summary>
    public static Point[] Thin(Point[] points, int limit)
    {
        if (points.Length <= limit)
        {
            return points;
        }

        var thinned = new Point[limit];
        for (long index = 0; index < limit; index++)
        {
            thinned[index] = new(
                points[index * points.Length / limit].X,
                points[((index + 1) * points.Length / limit) - 1].Y
            );
        }

        return thinned;
    }

    /// <summary>
    /// How many points lie before the first with x · X + y · Y above the limit; that sum must ascend.
    /// </summary>
    public static int CountUpTo(Point[] points, int x, int y, long limit)
    {
        int low = 0,
            high = points.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = (x * points[middle].X) + (y * points[middle].Y) <= limit ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
