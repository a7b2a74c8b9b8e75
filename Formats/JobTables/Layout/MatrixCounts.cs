namespace FlowShopMip.Formats;

/// <summary>The numbers of jobs and machines above bare times, in either order.</summary>
/// <param name="First">The one that is written first.</param>
/// <param name="Second">The other.</param>
/// <param name="Lines">Whether they share one line or take two.</param>
internal sealed record MatrixCounts(long First, long Second, int Lines)
{
    /// <summary>Null unless the rows start with two whole numbers that are the size of the rest.</summary>
    public static MatrixCounts? Above(List<Row> rows)
    {
        var lines = rows is [var top, _, ..] && Width(top) == 1 ? 2 : 1;
        long?[] numbers = [.. rows.Take(lines).SelectMany(row => row.OwnColumns.Select(column => row[column].Whole()))];
        if (numbers is not [{ } first, { } second] || rows[lines..] is not [.., var last] times)
        {
            return null;
        }

        var couldBeJob = times.Count == 1 && Width(last) <= 2;
        return !couldBeJob && (Fit(first, second, times) || Fit(second, first, times))
            ? new(first, second, lines)
            : null;
    }

    public static int Width(Row row) => row.OwnColumns.Last() - row.OwnColumns.First() + 1;

    /// <summary>Whether a machine's number stands before each time.</summary>
    public static bool ArePairs(List<Row> rows) =>
        rows.TrueForAll(row =>
            row.OwnColumns.Count() % 2 == 0 && CellShapes.CountOff(row.OwnColumns.Chunk(2).Select(pair => row[pair[0]]))
        );

    /// <summary>
    /// The one that counts the jobs: as a caption has it, or else the larger. Null if that is no safe guess.
    /// </summary>
    /// <param name="caption">The words of the line above.</param>
    /// <param name="rows">How many hold times.</param>
    /// <param name="isSpaced">Whether the file looks like a benchmark, whose first count is always the jobs.</param>
    public long? Jobs(string[] caption, int rows, bool isSpaced)
    {
        var (jobs, machines) = (Array.IndexOf(caption, "jobs"), Array.IndexOf(caption, "machines"));
        if (jobs >= 0 && machines >= 0)
        {
            return jobs < machines ? First : Second;
        }

        // Taillard's sets have a line for each machine, and those with two lines of counts one for each job.
        var isPublishedLayout = isSpaced && rows == (Lines == 1 ? Second : First);
        return isPublishedLayout && First > 2 && First < Second ? null : Math.Max(First, Second);
    }

    private static bool Fit(long down, long across, List<Row> rows)
    {
        var (width, label) = (Width(rows[^1]), rows[^1].OwnColumns.First());
        bool HaveIds() =>
            rows[^1][label].Shape() == CellShape.Words || CellShapes.AreSerial(rows.Select(row => row[label]));
        return down == rows.Count
            && (width == across || (width == 2 * across && ArePairs(rows)) || (width == across + 1 && HaveIds()));
    }
}
