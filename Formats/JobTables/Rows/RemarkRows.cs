namespace FlowShopMip.Formats;

/// <summary>
/// Finds rows that are no job and no total: remarks, captions, and a header that comes again. A mere name without times
/// is not among them, as it may be a job whose times were forgotten.
/// </summary>
internal sealed class RemarkRows(HeadedTable table)
{
    private readonly Heading? label = table.Label;
    private readonly Heading[] times = table.TimeColumns();
    private readonly Heading[] fields = Array.FindAll(
        table.Headings,
        it => it.Field is not (null or "id" or "family" or "after")
    );

    private bool? haveSkips;

    private bool HaveSkips =>
        haveSkips ??= table.Rows.Exists(row =>
            HasTimes(row) && !IsComplete(row) && !HasRemarksLabel(row) && !RowClaims.SaysTotal(row)
        );

    public static HeadedTable Without(HeadedTable table)
    {
        var remarks = new RemarkRows(table).Find();
        return remarks.Count == 0
            ? table
            : table.With(
                [.. table.Rows.Except(remarks)],
                RowList.Ignored(table.Grid, remarks, "which holds no job", "which hold no job")
            );
    }

    /// <summary>Whether it starts like "Printed", "Note:" or a comment, and holds few values.</summary>
    public static bool HasRemarksLabel(Row row)
    {
        var first = row.Cells.FirstOrDefault(cell => !cell.IsEmpty, Cell.Empty);
        if (first.Shape() != CellShape.Words)
        {
            return false;
        }

        var text = first.Text.Trim();
        var isLabel = text is [.., ':'] || (WordList.Split(text) is [var word, ..] && Vocabulary.Remarks.Has(word));
        return text is "#" or ['#', ' ', ..] or ['/', '/', ..]
            || (isLabel && row.Cells.Count(CellShapes.IsValue) < Math.Max(2, row.Cells.Length - 1));
    }

    /// <summary>Whether two names differ only in their numbers, as A-101 and A-7 do.</summary>
    public static bool AreNumberedAlike(Cell name, Cell other)
    {
        static string Form(Cell name) => string.Concat(name.Text.Trim().Where(letter => !char.IsAsciiDigit(letter)));
        return name.Text.Any(char.IsAsciiDigit) && Form(name) == Form(other);
    }

    private List<Row> Find()
    {
        var rows = table.Rows;
        var last = rows.FindLastIndex(row =>
            HasTimes(row) && (IsComplete(row) || !HasRemarksLabel(row) || SkipsMachines(row))
        );
        var (remarks, isApart) = (new List<Row>(), false);
        foreach (var (index, row) in last < 0 ? [] : rows.Index())
        {
            isApart |= index > last && row.Number > rows[index - 1].Number + 1;
            var isBelow =
                index > last
                && (
                    HasTimes(row)
                    || (HasNoFields(row) && !IsOrder(row, rows[last]) && (isApart || IsSentence(row, rows[last])))
                );
            if (
                isBelow
                || DelimitedText.IsRule(row)
                || IsHeaderAgain(row)
                || (!HasTimes(row) && HasNoFields(row) && IsCaption(row))
            )
            {
                remarks.Add(row);
            }
        }

        return remarks;
    }

    private bool HasTimes(Row row) =>
        Array.Exists(
            times,
            it => row[it.Column].Shape() is CellShape.Number or CellShape.Length or CellShape.Unreadable
        );

    private bool HasNoFields(Row row) => !Array.Exists(fields, it => row[it.Column].Shape() == CellShape.Number);

    // It has a name and a date in a field's column, or a name like the others' and something more.
    private bool IsOrder(Row row, Row job)
    {
        if (HasRemarksLabel(row) || (label is not null && row[label.Column].IsEmpty))
        {
            return false;
        }

        return Array.Exists(fields, it => it.Column != label?.Column && row[it.Column].IsValue())
            || (
                label is not null
                && row.OwnColumns.Count() > 1
                && AreNumberedAlike(row[label.Column], job[label.Column])
            );
    }

    private bool IsComplete(Row row) => Array.TrueForAll(times, it => row[it.Column].IsValue());

    // Date loaf and Page proofs are jobs, and Makespan is none. Where jobs skip machines, few times do not tell.
    private bool SkipsMachines(Row row)
    {
        var (name, cells) = (
            label is null ? "" : row[label.Column].Text.Trim(),
            Array.ConvertAll(times, it => row[it.Column])
        );
        if (
            name is not [not ('#' or '/'), .., not ':']
            || Array.Exists(cells, cell => cell.Shape() is CellShape.Words or CellShape.Date)
        )
        {
            return false;
        }

        var (isLonger, hasSeveral) = (
            !WordList.Split(name).All(Vocabulary.Remarks.Has),
            cells.Count(CellShapes.IsValue) > 1
        );
        return Array.Exists(cells, CellShapes.IsDash)
            || (isLonger && hasSeveral)
            || ((isLonger || hasSeveral) && HaveSkips);
    }

    private bool IsHeaderAgain(Row row) =>
        table.Header is { } header
        && (label is null ? !HasTimes(row) : !row[label.Column].IsValue())
        && header.Rows.Any(line =>
            Array.TrueForAll(table.Headings, it => row[it.Column].Text.Trim() == line[it.Column].Text.Trim())
        );

    private bool IsCaption(Row row)
    {
        var first = row.OwnColumns.DefaultIfEmpty().First();
        var text = row[first].Text.Trim();
        var spansTheTable = Array.Exists(times, it => it.Column > first && row.RangeAt(it.Column).Left == first);
        var isFootnote = text is ['#' or '*', not (>= '0' and <= '9'), ..] or ['(', .., ')'];
        var isMark = !text.Any(char.IsLetterOrDigit);
        var isDay =
            row[first].Shape() == CellShape.Date || (WordList.Split(text) is [var word] && Vocabulary.Days.Has(word));
        var isBeside =
            times.Concat(fields).All(it => row[it.Column].Shape() == CellShape.Empty)
            && (label is null || row[label.Column].IsEmpty);
        return spansTheTable
            || isBeside
            || isFootnote
            || HasRemarksLabel(row)
            || (row.OwnColumns.Count() == 1 && (isMark || isDay));
    }

    private bool IsSentence(Row row, Row job)
    {
        var name = label is null ? 0 : WordList.Split(job[label.Column].Text).Length;
        var words = row.Cells.Select(cell => WordList.Split(cell.Text).Length);
        return (table.Grid.Delimiter == " " ? words.Sum() : words.FirstOrDefault(count => count > 0))
            >= Math.Max(3, name + 2);
    }
}
