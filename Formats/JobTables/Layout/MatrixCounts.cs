namespace FlowShopMip.Formats;

/// <summary>The numbers of jobs and machines above bare times, in either order.</summary>
/// <param name="First">The one that is written first.</param>
/// <param name="Second">The other.</param>
/// <param name="Lines">Whether they share one line or take two.</param>
internal sealed record MatrixCounts(long First, long Second, int Lines)
{
    /// <summary>Only the first is written, and the second is the other side of the times.</summary>
    public bool IsLone { get; private init; }

    /// <summary>Null unless the rows start with one or two whole numbers that are the size of the rest.</summary>
    public static MatrixCounts? Above(List<Row> rows) => Both(rows) ?? Lone(rows);

    public static int Width(Row row) => row.OwnColumns.Last() - row.OwnColumns.First() + 1;

    /// <summary>That of the last row, unless the values of others reach further, as they do if its job skips machines.</summary>
    public static int Width(List<Row> rows)
    {
        var (first, last) = (rows[^1].OwnColumns.First(), rows[^1].OwnColumns.Last());
        foreach (var row in rows.Where(row => row.Cells.Length > last - first + 1 || row.Columns is not null))
        {
            foreach (
                var column in row.OwnColumns.Where(column => (column < first || column > last) && row[column].IsValue())
            )
            {
                (first, last) = (Math.Min(first, column), Math.Max(last, column));
            }
        }

        return last - first + 1;
    }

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
    public (long Count, LayoutBasis Basis)? Jobs(string[] caption, int rows, bool isSpaced)
    {
        var (jobs, machines) = (Array.IndexOf(caption, "jobs"), Array.IndexOf(caption, "machines"));
        if (jobs >= 0 && (machines >= 0 || IsLone))
        {
            return (machines < 0 || jobs < machines ? First : Second, LayoutBasis.Names);
        }

        // A lone count of the lines below is that of the jobs, unless they are few and long.
        if (IsLone && First == rows)
        {
            return Second < 2 * First ? (First, LayoutBasis.Shape) : null;
        }

        // Taillard's sets have a line for each machine, and those with two lines of counts one for each job.
        var isPublishedLayout = isSpaced && rows == (Lines == 1 ? Second : First);
        return IsLone || First <= 2 || First >= Second ? (Math.Max(First, Second), LayoutBasis.Names)
            : isPublishedLayout ? null
            : (Second, LayoutBasis.ShapeAgainstCounts);
    }

    private static MatrixCounts? Both(List<Row> rows)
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

    private static MatrixCounts? Lone(List<Row> rows)
    {
        if (
            rows is not [var top, var next, _, ..]
            || Width(top) > 1
            || Width(next) < 2
            || top[top.OwnColumns.First()].Whole() is not { } count
        )
        {
            return null;
        }

        var (times, width) = (rows[1..], Width(rows[1..]));
        var across =
            width > 2 && ArePairs(times) ? width / 2
            : HaveIds(times) && (times.Count > 3 || !rows[^1][rows[^1].OwnColumns.First()].IsValue()) ? width - 1
            : width;
        return count == times.Count || count == across
            ? new(count, count == times.Count ? across : times.Count, Lines: 1) { IsLone = true }
            : null;
    }

    private static bool Fit(long down, long across, List<Row> rows) =>
        down == rows.Count
        && Width(rows) is var width
        && (width == across || (width == 2 * across && ArePairs(rows)) || (width == across + 1 && HaveIds(rows)));

    private static bool HaveIds(List<Row> rows) =>
        rows[^1].OwnColumns.First() is var label
        && (rows[^1][label].Shape() == CellShape.Words || CellShapes.AreSerial(rows.Select(row => row[label])));
}
