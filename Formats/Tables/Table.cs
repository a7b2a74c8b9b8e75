namespace FlowShopMip.Formats;

/// <summary>
/// The rows under a header of known names, in CSV, TSV or a workbook: a schedule, or a list of orders. Tables of jobs
/// come in more forms, and <see cref="JobTable"/> reads them.
/// </summary>
internal sealed class Table
{
    private readonly Dictionary<string, int> columns = [];
    private readonly List<string> otherColumns = [];
    private readonly Grid grid;
    private readonly Row header;

    private Table(Grid grid, Row header, TableLayout layout, ReadOptions options)
    {
        (this.grid, this.header) = (grid, header);
        CellRules.RequireKnownHeader(grid, header);
        FindColumns(layout);

        // A header's merged cells can reach into the rows below it.
        var bottom = columns.Values.Min(column => header.RangeAt(column).Bottom);
        var below = grid.Rows.FindAll(row => row.Number > bottom);
        Rows = below.FindAll(row => !row.IsHidden || options.HiddenRows == HiddenRows.Include);
        if (Rows.Count > layout.MostRows)
        {
            throw DelimitedText.TooManyRows(layout.MostRows);
        }

        var rules = new CellRules(grid, Rows, Place);
        rules.RequireNoSpill(header.OwnColumns.Max() + 1);
        rules.RequireSavedValues([.. columns.Values]);
        rules.RequireOneColumnEach(header, columns.Values);
        string?[] notes =
        [
            grid.OtherSheets is null ? null : $"Read the sheet '{grid.Sheet}'.{grid.OtherSheets}",
            HiddenCells.RowsNote(grid, below, options.HiddenRows),
            HiddenCells.ColumnsNote(grid, columns.Values.Select(column => (column, header[column].Text.Trim()))),
        ];
        notes.OfType<string>().ToList().ForEach(note => options.Warn?.Invoke(note));
    }

    /// <summary>Without the empty ones.</summary>
    public List<Row> Rows { get; }

    /// <summary>Null for a workbook.</summary>
    public string? Delimiter => grid.Delimiter;

    public IReadOnlyDictionary<string, int> Columns => columns;

    public IReadOnlyList<string> OtherColumns => otherColumns;

    /// <summary>Null if no row looks like the layout's header.</summary>
    public static Table? Find(InputFile file, TableLayout layout, ReadOptions? options = null)
    {
        options ??= new();
        var grid = file.IsWorkbook
            ? SheetChoice.Read(file, options.Sheet, layout, rows => FitOf(layout.HeaderOf(rows).Header, layout))
            : DelimitedText.Grid(
                file.Text,
                DelimitedText.Delimiters.MaxBy(candidate =>
                    layout.HeaderOf(DelimitedText.Rows(file.Text, candidate, isProbe: true)).Fields
                )!,
                layout.MostRows
            );
        return grid is not null && layout.HeaderOf(grid.Rows).Header is { } header
            ? new(grid, header, layout, options)
            : null;
    }

    public string Place(Row row, int column) => grid.Place(row, column, header[column].Text.Trim());

    private static Fit FitOf(Row? header, TableLayout layout) =>
        header is null ? Fit.None
        : layout.Required.Except(header.Filled.Select(filled => layout.FieldOf(filled.Cell.Text)?.Field)).Any()
            ? Fit.Possible
        : Fit.Sure;

    private void FindColumns(TableLayout layout)
    {
        var headers = header
            .Filled.Select(filled => (filled.Column, filled.Cell.Text, Name: layout.FieldOf(filled.Cell.Text)))
            .ToArray();
        var ranks = headers.ToLookup(it => it.Name?.Field, it => it.Name?.Rank);
        foreach (var (column, text, name) in headers)
        {
            if (name is not var (field, rank) || ranks[field].Any(rival => rival < rank))
            {
                otherColumns.Add(text.Trim());
            }
            else if (!columns.TryAdd(field, column))
            {
                throw new InputException(
                    $"{Place(header, column)}: this and {SafeText.Quoted(header[columns[field]].Text)} both mean "
                        + $"{field}; rename one."
                );
            }
        }
    }
}
