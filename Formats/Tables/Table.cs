using static System.FormattableString;

namespace FlowShopMip.Formats;

internal enum CellKind
{
    Text,

    /// <summary>A workbook's number, so its text has a decimal point and no grouping.</summary>
    Number,
    Date,
}

internal readonly record struct Cell(string Text, CellKind Kind = CellKind.Text)
{
    public bool IsEmpty => string.IsNullOrWhiteSpace(Text);
}

/// <param name="Number">From 1, as a spreadsheet shows it.</param>
/// <param name="Cells">Trailing empty cells may be left out.</param>
internal sealed record Row(int Number, Cell[] Cells)
{
    public Cell this[int column] => column < Cells.Length ? Cells[column] : new("");
}

/// <summary>The rows under a header, in CSV, TSV or a workbook, with the columns found by their names.</summary>
internal sealed class Table
{
    private const int MostRowsAboveHeader = 50;

    private readonly Dictionary<string, int> columns = [];
    private readonly List<string> otherColumns = [];

    private Table(Row header, IEnumerable<Row> rows, TableLayout layout)
    {
        Header = header;
        var names = Array.ConvertAll(header.Cells, cell => layout.FieldOf(cell.Text));
        foreach (var (column, name) in names.Index().Where(named => !header[named.Index].IsEmpty))
        {
            if (name is not var (field, rank) || names.Any(rival => rival?.Field == field && rival.Value.Rank < rank))
            {
                otherColumns.Add(header[column].Text.Trim());
            }
            else if (!columns.TryAdd(field, column))
            {
                throw new InputException(
                    $"{Place(header, column)}: this and {SafeText.Quoted(header[columns[field]].Text)} both mean {field}; rename one."
                );
            }
        }

        Rows = [.. rows.Take(layout.MostRows + 2)];
        if (Rows.Count > layout.MostRows + 1)
        {
            throw new InputException(Invariant($"there are more than {layout.MostRows:N0} rows, which is the limit."));
        }
    }

    public Row Header { get; }

    /// <summary>Without the empty ones.</summary>
    public List<Row> Rows { get; }

    /// <summary>Null for a workbook.</summary>
    public string? Delimiter { get; private init; }

    public IReadOnlyDictionary<string, int> Columns => columns;

    public IReadOnlyList<string> OtherColumns => otherColumns;

    /// <summary>Null if no row looks like the layout's header.</summary>
    public static Table? Find(InputFile file, TableLayout layout, string? sheet = null, Action<string>? warn = null)
    {
        if (file.IsWorkbook)
        {
            var workbook = new Workbook(file);
            string[] sheets = sheet is null
                ? workbook.Sheets
                : [workbook.Sheets[Names.IndexIn(workbook.Sheets, sheet, "sheet")]];
            var fitting = Array.FindAll(sheets, name => HeaderOf(workbook.Rows(name), layout).Header is not null);
            if (fitting.Length > 1)
            {
                warn?.Invoke(
                    $"Reading the sheet '{fitting[0]}'; choose another with --sheet: {string.Join(", ", fitting[1..])}."
                );
            }

            return fitting.Length > 0 ? Read(workbook.Rows(fitting[0]), layout, null) : null;
        }

        var delimiter = DelimitedText.Delimiters.MaxBy(candidate =>
            HeaderOf(DelimitedText.Rows(file.Text, candidate, isProbe: true), layout).Fields
        )!;
        var table = Read(DelimitedText.Rows(file.Text, delimiter), layout, delimiter);
        table?.RequireNoSpill();
        return table;
    }

    public string Place(Row row, int column) =>
        Invariant($"row {row.Number}, column {Letters(column)}")
        + (Header[column].IsEmpty ? "" : $" ({Header[column].Text.Trim()})");

    private static string Letters(int column) =>
        (column >= 26 ? Letters((column / 26) - 1) : "") + (char)('A' + (column % 26));

    private static Table? Read(IEnumerable<Row> rows, TableLayout layout, string? delimiter) =>
        HeaderOf(rows, layout).Header is { } header
            ? new(header, rows.Where(row => row.Number > header.Number), layout) { Delimiter = delimiter }
            : null;

    // The first row that names the most fields, since a title can name one or two by chance.
    private static (Row? Header, int Fields) HeaderOf(IEnumerable<Row> rows, TableLayout layout) =>
        rows.Take(MostRowsAboveHeader)
            .Select(row =>
                (
                    Header: (Row?)row,
                    Fields: row.Cells.Select(cell => layout.FieldOf(cell.Text)?.Field)
                        .OfType<string>()
                        .Distinct()
                        .Count()
                )
            )
            .Where(candidate => candidate.Fields >= 2)
            .DefaultIfEmpty()
            .MaxBy(candidate => candidate.Fields);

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
