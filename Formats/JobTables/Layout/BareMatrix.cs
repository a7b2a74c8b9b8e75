using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>
/// Times without a header, perhaps below the numbers of jobs and machines. The longer side is the jobs.
/// </summary>
internal sealed class BareMatrix
{
    private readonly List<Row> captions;
    private readonly List<Row> valued;
    private readonly long[] counts = [];
    private readonly bool areCountsApart;

    private BareMatrix(Grid grid, int start)
    {
        (Grid, captions) = (grid, grid.Rows[..start]);
        valued = grid.Rows[start..]
            .FindAll(row => row.Cells.Any(CellShapes.IsValue) && !RemarkRows.HasRemarksLabel(row));
        var top = valued is [var first, _, ..] && Width(first) == 1 ? 2 : 1;
        long?[] numbers = [.. valued.Take(top).SelectMany(row => row.OwnColumns.Select(column => row[column].Whole()))];
        if (numbers is [{ } one, { } other] && valued.Count > top && AreCounts(one, other, valued[top..]))
        {
            (counts, areCountsApart) = ([one, other], top == 2);
            start = grid.Rows.IndexOf(valued[top - 1]) + 1;
            valued = valued[top..];
        }

        Rows = grid.Rows[start..];
    }

    public Grid Grid { get; }

    /// <summary>Without the captions and the counts.</summary>
    public List<Row> Rows { get; }

    public bool IsRegular =>
        Width(valued[^1]) > 1
        && Rows.TrueForAll(row =>
            RemarkRows.HasRemarksLabel(row)
            || (
                row.Cells.Any(CellShapes.IsValue)
                    ? Width(row) == Width(valued[^1])
                    : row.Number > valued[^1].Number && row.Cells.Any(cell => cell.Text.Any(char.IsLetter))
            )
        );

    /// <summary>Whether counts leave no room for a column of ids or of machines' numbers.</summary>
    public bool AreAllTimes => counts.Length > 0 && (long)valued.Count * Width(valued[^1]) == counts[0] * counts[1];

    public string Remark =>
        counts is [var one, var other]
            ? Invariant($"There is no header, and {one} and {other} at the top are read as the counts.")
            : "There is no header.";

    /// <summary>Null if there are no two numbers side by side.</summary>
    public static BareMatrix? Of(Grid grid)
    {
        var top = grid.Rows.Take(TableLayout.MostRowsAboveHeader).ToList();
        var start = top.FindIndex(row => row.Cells.Any(CellShapes.IsValue) && !IsCaption(row));
        return
            start >= 0
            && top.Skip(start)
                .Any(row =>
                    row.Cells.Count(CellShapes.IsValue) is var values && values > (row.OwnColumns.Count() > 2 ? 0 : 1)
                )
            && new BareMatrix(grid, start) is { valued.Count: > 0 } matrix
            ? matrix
            : null;
    }

    public JobLayout LayoutFor(HeadedTable table, ReadOptions options)
    {
        RequireNoLostHeader();
        if (
            valued.Find(row => Width(row) != Width(valued[^1])) is { } odd
            && (Grid.Delimiter == " " || odd == valued[0] && Width(odd) <= 2)
        )
        {
            throw new InputException(
                Invariant(
                    $"{Grid.RowName(odd)}: it has {Width(odd)} cells, but {Grid.RowName(valued[^1])} has {Width(valued[^1])}. "
                ) + "Give every job all its times, and any counts at the top as they are."
            );
        }

        if (options.Layout is { } given)
        {
            return given;
        }

        var first = table.Headings[0];
        var hasNames = table.ProfileOf(first).IsNames;
        var hasIds =
            counts.Length > 0
                ? !AreAllTimes
                : hasNames
                    || (valued.Count > 3 && CellShapes.AreSerial(valued.Select(row => row[first.Column]), out _));
        var (down, across) = (valued.Count, Width(valued[^1]) - (hasIds ? 1 : 0));
        if (
            hasNames
            && down <= 2 * Limits.MaxMachines
            && down <= across
            && Orientation.AreMachines([.. valued.Select(row => new HeaderText(row[first.Column].Text))])
        )
        {
            return JobLayout.Columns;
        }

        if (counts.Length > 0)
        {
            // Taillard's sets have the jobs' count first and a line for each machine, and others a line for each job.
            var mayBePublished =
                Grid.Delimiter is " " or "\t"
                && counts[0] is > 2
                && counts[0] < counts[1]
                && counts[0] == (areCountsApart ? down : across);
            var jobs = JobsByCaption() ?? (mayBePublished ? null : counts.Max());
            return hasIds ? JobLayout.Rows
                : down == across || jobs is null ? throw Orientation.Unsettled(down, across)
                : jobs == down ? JobLayout.Rows
                : JobLayout.Columns;
        }

        RequireFirstRowIsJob(down, across);
        return down > across || (down > 2 && ArePairs(valued)) ? JobLayout.Rows
            : down < across && !hasIds ? JobLayout.Columns
            : throw Orientation.Unsettled(down, across);
    }

    private static int Width(Row row) => row.OwnColumns.Last() - row.OwnColumns.First() + 1;

    // Such as "Plan for week 3", or "Jobs: 5".
    private static bool IsCaption(Row row) =>
        RemarkRows.HasRemarksLabel(row)
        || (
            row.Cells.Count(CellShapes.IsValue) == 1
            && WordList.Split(string.Join(' ', row.Cells.Select(cell => cell.Text)))
                is { Length: > 2 }
                    or ["jobs" or "machines" or "week" or "n" or "m"]
        );

    private static bool ArePairs(List<Row> rows) =>
        rows.TrueForAll(row =>
            row.OwnColumns.Count() is >= 4 and var width
            && width % 2 == 0
            && CellShapes.AreSerial(
                row.OwnColumns.Where((_, index) => index % 2 == 0).Select(column => row[column]),
                out var first
            )
            && first <= 1
        );

    private static bool AreCounts(long one, long other, List<Row> rows)
    {
        var (last, label) = (rows[^1], rows[^1].OwnColumns.First());
        bool Fit(long down, long across) =>
            down == rows.Count
            && (
                across == Width(last)
                || (2 * across == Width(last) && ArePairs(rows))
                || (
                    across + 1 == Width(last)
                    && (
                        last[label].Shape() == CellShape.Words
                        || CellShapes.AreSerial(rows.Select(row => row[label]), out _)
                    )
                )
            );
        return (rows.Count > 1 || Width(last) > 2) && (Fit(one, other) || Fit(other, one));
    }

    private long? JobsByCaption()
    {
        var words = WordList.Split(
            string.Join(' ', captions.TakeLast(1).SelectMany(row => row.Cells).Select(cell => cell.Text))
        );
        var (jobs, machines) = (Array.IndexOf(words, "jobs"), Array.IndexOf(words, "machines"));
        return Math.Min(jobs, machines) < 0 ? null : counts[jobs < machines ? 0 : 1];
    }

    // A line above that names a due date or a price is a header that could not be cut, and not a title.
    private void RequireNoLostHeader()
    {
        if (
            captions is [.., var above]
            && WordList.Split(string.Join(' ', above.Cells.Select(cell => cell.Text))) is var words
            && words.Length >= Width(valued[^1]) - 1
            && Array.Exists(
                words,
                word =>
                    word is not ("date" or "day" or "week" or "month" or "year" or "flow" or "makespan")
                    && (
                        Vocabulary.Figures.Has(word)
                        || Vocabulary.DueHints.Has(word)
                        || Vocabulary.Setups.Has(word)
                        || Vocabulary.ReleaseHints.Has(word)
                    )
            )
        )
        {
            throw new InputException(
                $"{Grid.RowName(above)}: this looks like a header, but does not fit the columns below. Separate its cells as theirs are."
            );
        }
    }

    private void RequireFirstRowIsJob(int down, int across)
    {
        Cell[] top = [.. valued[0].OwnColumns.Select(column => valued[0][column])];
        var isNumbering =
            down > across && CellShapes.AreSerial(top, out var first) && (first == 0 || (first == 1 && across > 2));
        var areWrongCounts =
            Grid.Delimiter is " " or "\t"
            && top is [var jobs, { Text: "2" }]
            && jobs.Whole() is > 2 and var count
            && Math.Abs(count - (down - 1)) <= 2;
        if (isNumbering || areWrongCounts)
        {
            throw new InputException(
                $"{Grid.RowName(valued[0])}: this could be a job, or "
                    + (isNumbering ? "the numbers of the machines" : "counts that do not fit the rows below")
                    + ". Head the columns M1, M2 and so on, or confirm a job with --layout rows."
            );
        }
    }
}
