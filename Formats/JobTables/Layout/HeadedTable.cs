namespace FlowShopMip.Formats;

/// <summary>What told which way the jobs run.</summary>
internal enum LayoutBasis
{
    /// <summary>Or an option, or counts in their usual order.</summary>
    Names,

    /// <summary>Only that the jobs are usually the longer side.</summary>
    Shape,

    /// <summary>The same, though the first count, which is usually that of the jobs, is the smaller.</summary>
    ShapeAgainstCounts,
}

/// <summary>Rows under headings, with a job or an operation in each row, however the file has them.</summary>
internal sealed class HeadedTable(Grid grid, Heading[] headings, List<Row> rows)
{
    private readonly Dictionary<int, ColumnProfile> profiles = [];
    private readonly Lazy<HashSet<int>> used = new(() => [.. rows.SelectMany(row => row.OwnColumns)]);

    public Grid Grid => grid;

    /// <summary>Left to right. A column that holds something has one, even without a header.</summary>
    public Heading[] Headings => headings;

    public List<Row> Rows => rows;

    public required JobLayout Layout { get; init; }

    public LayoutBasis Basis { get; private set; }

    /// <summary>Null if the file has none.</summary>
    public HeaderBlock? Header { get; init; }

    /// <summary>The hidden and struck rows, if they are not to count.</summary>
    public List<Row> SkippedRows { get; init; } = [];

    /// <summary>Sentences on what was assumed or left out.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    /// <summary>Where a cell came from, if the rows are not the file's own.</summary>
    public Func<Row, int, string>? Origin { get; init; }

    /// <summary>The column of the jobs' names, as far as it shows before the totals are out.</summary>
    public Heading? Label =>
        headings.Where(it => it is { Field: "id", IsIgnored: false }).MinBy(it => it.Precedence)
        ?? (
            headings is [{ Field: null, IsChosenMachine: false } first, ..]
            && (first.Text.IsId || ProfileOf(first).IsNames)
                ? first
                : null
        );

    /// <summary>The columns that may be times on machines, likewise.</summary>
    public Heading[] TimeColumns()
    {
        var label = Label;
        var known = Array.FindAll(
            headings,
            it => !it.IsIgnored && (JobFields.IsWork(it.Field) || it.Field == "time" || it.IsChosenMachine)
        );
        bool IsTimes(Heading it) =>
            it != label
            && !it.IsIgnored
            && ProfileOf(it).MayBeTimes
            && (
                known.Length > 1
                    ? it.Field is null && ColumnGuess.IsSurelyMachine(it.Text)
                    : it.Field is null or ['s', ..]
                        && ColumnGuess.Of(it.Text) is not (Guess.Other or Guess.Due or Guess.Release)
            );
        return Layout == JobLayout.Operations
            ? known
            : StepColumns.ByHeaders(this)?.Times ?? Array.FindAll(headings, it => known.Contains(it) || IsTimes(it));
    }

    public IEnumerable<Cell> CellsOf(Heading heading) => rows.Select(row => row[heading.Column]);

    /// <summary>Reads numbers with the decimal mark that these columns show.</summary>
    public TableNumbers NumbersIn(IEnumerable<Heading> columns, ReadOptions options) =>
        new(columns.SelectMany(CellsOf), grid.Delimiter, options.DecimalMark);

    // A sheet can have thousands of headers over nothing.
    public ColumnProfile ProfileOf(Heading heading) =>
        profiles.GetValueOrDefault(heading.Column)
        ?? (
            profiles[heading.Column] = new(
                used.Value.Contains(heading.Column) ? CellsOf(heading) : CellsOf(heading).Take(50)
            )
        );

    /// <summary>
    /// Whether a workbook shows a column as money, a share or a mass, and its header does not object.
    /// </summary>
    public bool ShowsMeasure(Heading heading) =>
        heading.Text is { IsTime: false, IsMachine: false }
        && ProfileOf(heading).Labels.Any(label => new HeaderText($"({label})").IsMeasure);

    public string Place(Row row, int column) =>
        Origin?.Invoke(row, column)
        ?? grid.Place(
            row,
            column,
            Array.Find(headings, it => it.Column == column)?.Text.Text ?? Header?.Rows[^1][column].Text ?? ""
        );

    public string Place(Heading heading) =>
        Header is null ? heading.Mark : grid.Place(Header.Main, heading.Column, heading.Text.Text);

    public HeadedTable With(List<Row> kept, string? remark) =>
        kept.Count == rows.Count && remark is null ? this : Copy(headings, kept, Layout, remark);

    public HeadedTable With(Func<Heading, Heading> change, JobLayout? layout = null) =>
        Copy([.. headings.Select(change)], rows, layout ?? Layout, remark: null);

    public HeadedTable With(LayoutBasis basis)
    {
        var copy = Copy(headings, rows, Layout, remark: null);
        copy.Basis = basis;
        return copy;
    }

    private HeadedTable Copy(Heading[] newHeadings, List<Row> newRows, JobLayout layout, string? remark) =>
        new(grid, newHeadings, newRows)
        {
            Layout = layout,
            Basis = Basis,
            Header = Header,
            SkippedRows = SkippedRows,
            Remarks = remark is null ? Remarks : [.. Remarks, remark],
        };
}
