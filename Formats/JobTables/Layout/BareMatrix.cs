using static System.FormattableString;
using static FlowShopMip.Formats.MatrixCounts;

namespace FlowShopMip.Formats;

/// <summary>
/// Times without a header, perhaps below the numbers of jobs and machines. The longer side is the jobs.
/// </summary>
internal sealed class BareMatrix
{
    private static readonly WordList TitleWords = new("date day week month year flow makespan");

    private readonly Row? caption;
    private readonly MatrixCounts? counts;

    // The rows that hold times.
    private readonly List<Row> times;

    private int? columns;

    private BareMatrix(Grid grid, int start)
    {
        (Grid, caption) = (grid, start > 0 ? grid.Rows[start - 1] : null);
        var valued = grid.Rows[start..].FindAll(row => row.HasValues && !RemarkRows.HasRemarksLabel(row));
        counts = Above(valued);
        times = valued[(counts?.Lines ?? 0)..];
        Rows = grid.Rows[(counts is null ? start : grid.Rows.IndexOf(valued[counts.Lines - 1]) + 1)..];
    }

    public Grid Grid { get; }

    /// <summary>Without the captions and the counts.</summary>
    public List<Row> Rows { get; }

    /// <summary>Whether it is a full rectangle, with nothing below it but words.</summary>
    public bool IsRegular =>
        Columns > 1
        && Rows.Where(row => !RemarkRows.HasRemarksLabel(row))
            .All(row =>
                row.HasValues ? Width(row) == Columns : row.Number > times[^1].Number && WordsOf(row).Length > 0
            );

    /// <summary>Whether counts leave no room for a column of ids or of machines' numbers.</summary>
    public bool AreAllTimes => (long)times.Count * Columns == counts?.First * counts?.Second;

    public string Remark =>
        counts is null ? "There is no header."
        : counts.IsLone ? Invariant($"There is no header, and {counts.First} at the top is read as a count.")
        : Invariant($"There is no header, and {counts.First} and {counts.Second} at the top are read as the counts.");

    // Between spaces, no cell is empty.
    private int Columns => columns ??= Grid.Delimiter == " " ? Width(times[^1]) : Width(times);

    private bool IsSpaced => Grid.Delimiter is " " or "\t";

    /// <summary>Null if no row has two values, or one beside two names.</summary>
    public static BareMatrix? Of(Grid grid)
    {
        var top = grid.Rows.Take(TableLayout.MostRowsAboveHeader).ToList();
        var most = top.Select(ValuesIn).DefaultIfEmpty().Max();
        var start = top.FindIndex(row => row.HasValues && !IsCaption(row, isNarrower: most > 1));
        var hasJob =
            start >= 0
            && top.Skip(start).Any(row => ValuesIn(row) > 1 || (row.HasValues && row.OwnColumns.Count() > 2));
        return hasJob && new BareMatrix(grid, start) is { times.Count: > 0 } matrix ? matrix : null;
    }

    public (JobLayout Layout, LayoutBasis Basis) LayoutFor(HeadedTable table, ReadOptions options)
    {
        RequireNoLostHeader();
        RequireOneWidth();
        RequireSureCount();
        if (options.Layout is { } given)
        {
            return (given, LayoutBasis.Names);
        }

        var first = times.Select(row => row[table.Headings[0].Column]);
        var hasNames = table.ProfileOf(table.Headings[0]).IsNames;
        var hasIds = counts is not null ? !AreAllTimes : hasNames || (times.Count > 3 && CellShapes.AreSerial(first));
        var (down, across) = (times.Count, Columns - (hasIds ? 1 : 0));
        if (hasNames && down <= across && Orientation.AreMachines([.. first.Select(cell => new HeaderText(cell.Text))]))
        {
            return (JobLayout.Columns, LayoutBasis.Names);
        }

        if (counts is not null)
        {
            if (hasIds)
            {
                return (JobLayout.Rows, LayoutBasis.Names);
            }

            return
                counts.Jobs(WordsOf(caption), down, IsSpaced) is not var (jobs, basis)
                || (down == across && !counts.IsLone)
                ? throw Orientation.Unsettled(down, across)
                : (jobs == down ? JobLayout.Rows : JobLayout.Columns, basis);
        }

        RequireFirstRowIsJob(down, across);
        return down > across || (down > 2 && ArePairs(times)) ? (JobLayout.Rows, LayoutBasis.Names)
            : down < across && !hasIds ? (JobLayout.Columns, LayoutBasis.Shape)
            : throw Orientation.Unsettled(down, across);
    }

    private static int ValuesIn(Row row) => row.Cells.Count(CellShapes.IsValue);

    private static string[] WordsOf(Row? row) =>
        WordList.Split(string.Join(' ', row?.Cells.Where(cell => !cell.IsDash()).Select(cell => cell.Text) ?? []));

    // Such as "Plan for week 3", or "Jobs: 5".
    private static bool IsCaption(Row row, bool isNarrower) =>
        RemarkRows.HasRemarksLabel(row)
        || (
            isNarrower
            && ValuesIn(row) == 1
            && WordsOf(row) is { Length: > 2 } or ["jobs" or "machines" or "week" or "n" or "m"]
        );

    // A line above that names a due date or a price is a header that could not be cut, and not a title.
    private void RequireNoLostHeader()
    {
        WordList[] fields = [Vocabulary.Figures, Vocabulary.DueHints, Vocabulary.ReleaseHints, Vocabulary.Setups];
        var words = WordsOf(caption);
        if (
            words.Length >= Columns - 1
            && words.Any(word => !TitleWords.Has(word) && fields.Any(list => list.Has(word)))
        )
        {
            throw new InputException(
                $"{Grid.RowName(caption!)}: this looks like a header, but does not fit the columns below. "
                    + "Separate its cells as theirs are."
            );
        }
    }

    // With separators, a missing time is a skip. A first row of two may be counts, though.
    private void RequireOneWidth()
    {
        var odd = times.Find(row => Width(row) != Columns);
        if (odd is not null && (Grid.Delimiter == " " || (odd == times[0] && MayBeCounts(odd))))
        {
            throw new InputException(
                Invariant(
                    $"{Grid.RowName(odd)}: it has {Width(odd)} cells, but {Grid.RowName(times.FindLast(row => Width(row) == Columns) ?? times[^1])} has {Columns}. "
                ) + "Give every job a time or - for each machine, and any counts at the top as they are."
            );
        }
    }

    // Where jobs skip machines, a lone number in a row as long as theirs is as likely one of them.
    private void RequireSureCount()
    {
        if (
            counts is { IsLone: true }
            && Grid.Delimiter != " "
            && times.Exists(row => row.OwnColumns.Count() < Columns)
            && Grid.Rows[Grid.Rows.IndexOf(Rows[0]) - 1] is var top
            && (Grid.Delimiter is null || top.Cells.Length > 1)
        )
        {
            throw new InputException(
                $"{Grid.RowName(top)}: this could be a count or a time. Take a count out, or write - for each skip."
            );
        }
    }

    private bool MayBeCounts(Row row) =>
        Width(row) <= 2
        && row.OwnColumns.All(column => row[column].Whole() > 0)
        && row.OwnColumns.First() <= times.Min(it => it.OwnColumns.First());

    private void RequireFirstRowIsJob(int down, int across)
    {
        Cell[] top = [.. times[0].OwnColumns.Select(column => times[0][column])];
        var isNumbering = down > across && CellShapes.CountOff(top) && (across > 2 || top[0].Whole() == 0);
        var isNearlyCounts =
            IsSpaced
            && top is [var jobs, { Text: "2" }]
            && jobs.Whole() is > 2 and var count
            && Math.Abs(count - (down - 1)) <= 2;
        if (isNumbering || isNearlyCounts)
        {
            throw new InputException(
                $"{Grid.RowName(times[0])}: this could be a job, or "
                    + (isNumbering ? "the numbers of the machines" : "counts that do not fit the rows below")
                    + ". Head the columns M1, M2 and so on, or confirm a job with --layout rows."
            );
        }
    }
}
