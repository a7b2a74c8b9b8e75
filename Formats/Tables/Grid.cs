using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>The cells of a text file or a sheet, before anything is known of what they mean.</summary>
/// <param name="Rows">Those that hold something, top to bottom.</param>
internal sealed record Grid(List<Row> Rows)
{
    /// <summary>Null for text.</summary>
    public string? Sheet { get; init; }

    /// <summary>What a reader should know of the workbook's other sheets. Null if it has none.</summary>
    public string? OtherSheets { get; init; }

    /// <summary>The tops of the workbook's other visible sheets. Empty if the user chose this one.</summary>
    public IReadOnlyList<Grid> Unread { get; init; } = [];

    /// <summary>A space for any run of spaces. Null for a workbook.</summary>
    public string? Delimiter { get; init; }

    /// <summary>Whether the letters outside ASCII may all be wrong.</summary>
    public bool IsEncodingGuessed { get; init; }

    public Func<int, bool> IsHiddenColumn { get; init; } = _ => false;

    /// <summary>Whether its rows are the file's columns. Places are still named as the file has them.</summary>
    public bool IsTransposed { get; private init; }

    public string RowNoun => IsTransposed ? "column" : "row";

    public string ColumnNoun => IsTransposed ? "row" : "column";

    public string RowMark(int number) => IsTransposed ? CellRange.Letters(number - 1) : Invariant($"{number}");

    public string ColumnMark(int column) => IsTransposed ? Invariant($"{column + 1}") : CellRange.Letters(column);

    public string RowName(Row row) => $"{RowNoun} {RowMark(row.Number)}";

    public string CellName(Row row, int column) =>
        IsTransposed ? CellRange.NameOf(column + 1, row.Number - 1) : CellRange.NameOf(row.Number, column);

    public string Place(Row row, int column, string header) =>
        $"{RowName(row)}, {ColumnNoun} {ColumnMark(column)}" + (header == "" ? "" : $" ({header})");

    /// <summary>These of its rows, turned into columns. A remark beside the table makes no row.</summary>
    public Grid Transposed(List<Row> rows)
    {
        int[] columns =
        [
            .. rows.Where((row, index) => index == 0 || row.HasValues)
                .SelectMany(row => row.OwnColumns)
                .Distinct()
                .Order(),
        ];
        if ((long)columns.Length * rows.Count > 4L * Limits.MaxOperations)
        {
            throw new InputException(
                Invariant(
                    $"{columns.Length:N0} jobs across {rows.Count:N0} rows pass the limit of {Limits.MaxOperations:N0} operations."
                )
            );
        }

        int[] places = [.. rows.Select(row => row.Number - 1)];
        HashSet<int> hidden = [.. rows.Where(row => row.IsHidden).Select(row => row.Number - 1)];
        return this with
        {
            Rows =
            [
                .. columns.Select(column => new Row(column + 1, [.. rows.Select(row => row[column])])
                {
                    Columns = places,
                    IsHidden = IsHiddenColumn(column),
                }),
            ],
            IsHiddenColumn = hidden.Contains,
            IsTransposed = true,
        };
    }
}
