using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>The rows under a header, in CSV, TSV or a workbook, with the columns found by their names.</summary>
internal sealed class Table
{
    private readonly Dictionary<string, int> columns = [];
    private readonly List<string> otherColumns = [];

    public Table(Row header, IEnumerable<Row> rows, TableLayout layout, HiddenRows hiddenRows = HiddenRows.Include)
    {
        Header = header;
        FindColumns(layout);

        // A header's merged cells can reach into the rows below it.
        var bottom = columns.Values.Min(column => header.RangeAt(column).Bottom);
        foreach (var row in rows.Where(row => row.Number > bottom))
        {
            (row.IsHidden && hiddenRows == HiddenRows.Skip ? SkippedRows : Rows).Add(row);
            if (Rows.Count > layout.MostRows + 1)
            {
                throw new InputException(
                    Invariant($"there are more than {layout.MostRows:N0} rows, which is the limit.")
                );
            }
        }
    }

    public Row Header { get; }

    /// <summary>Without the empty ones.</summary>
    public List<Row> Rows { get; } = [];

    /// <summary>The hidden rows, if they are not to count.</summary>
    public List<Row> SkippedRows { get; } = [];

    /// <summary>Null for a workbook.</summary>
    public string? Delimiter { get; private init; }

    public IReadOnlyDictionary<string, int> Columns => columns;

    public IReadOnlyList<string> OtherColumns => otherColumns;

    /// <summary>Null if no row looks like the layout's header.</summary>
    public static Table? Find(InputFile file, TableLayout layout, ReadOptions? options = null)
    {
        if (file.IsWorkbook)
        {
            return WorkbookTable.Find(file, layout, options ?? new());
        }

        var delimiter = DelimitedText.Delimiters.MaxBy(candidate =>
            layout.HeaderOf(DelimitedText.Rows(file.Text, candidate, isProbe: true)).Fields
        )!;
        var rows = DelimitedText.Rows(file.Text, delimiter);
        var table = layout.HeaderOf(rows).Header is { } header
            ? new Table(header, rows, layout) { Delimiter = delimiter }
            : null;
        table?.RequireNoSpill();
        return table;
    }

    public string Place(Row row, int column) =>
        Invariant($"row {row.Number}, column {CellRange.Letters(column)}")
        + (Header[column].IsEmpty ? "" : $" ({Header[column].Text.Trim()})");

    private void FindColumns(TableLayout layout)
    {
        var headers = Header
            .Filled.Select(header => (header.Column, header.Cell.Text, Name: layout.FieldOf(header.Cell.Text)))
            .ToArray();
        var ranks = headers.ToLookup(header => header.Name?.Field, header => header.Name?.Rank);
        foreach (var (column, text, name) in headers)
        {
            if (name is not var (field, rank) || ranks[field].Any(rival => rival < rank))
            {
                otherColumns.Add(text.Trim());
            }
            else if (!columns.TryAdd(field, column))
            {
                throw new InputException(
                    $"{Place(Header, column)}: this and {SafeText.Quoted(Header[columns[field]].Text)} both mean {field}; rename one."
                );
            }
        }
    }

    // A decimal comma in a comma-separated file moves every later value one column on.
    private void RequireNoSpill()
    {
        var width = Array.FindLastIndex(Header.Cells, cell => !cell.IsEmpty) + 1;
        foreach (var row in Rows)
        {
            if (Array.FindLastIndex(row.Cells, cell => !cell.IsEmpty) is var last && last >= width)
            {
                throw new InputException(
                    $"{Place(row, last)}: there are more values than headers. Put quotes around a value "
                        + "that holds the separator, such as a decimal comma, or give the column a header."
                );
            }
        }
    }
}
