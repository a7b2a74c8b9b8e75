namespace FlowShopMip.Formats;

/// <summary>Refuses cells whose value or column cannot be known, whatever the table is of.</summary>
/// <param name="grid">The file.</param>
/// <param name="rows">Those that count.</param>
/// <param name="place">Names a cell.</param>
internal sealed class CellRules(Grid grid, List<Row> rows, Func<Row, int, string> place)
{
    public static InputException Unsaved(string place, string cell, string otherwise = "") =>
        new(
            $"{place}: the formula in {cell} has no saved value. "
                + $"Open the workbook in a spreadsheet program, recalculate it and save it{otherwise}."
        );

    /// <summary>A header that cannot be read may name a field.</summary>
    public static void RequireKnownHeader(Grid grid, Row header)
    {
        foreach (var (column, cell) in header.Filled)
        {
            string Place() => grid.Place(header, column, "");
            _ =
                cell.Kind == CellKind.Unsaved
                    ? throw Unsaved(Place(), grid.CellName(header, column))
                    : Numbers.At(Place, cell.RequireNoError);
        }
    }

    /// <summary>A decimal comma in a comma-separated file moves every later value one column on.</summary>
    public void RequireNoSpill(int width)
    {
        foreach (var row in grid.Delimiter is null || grid.IsTransposed ? [] : rows)
        {
            if (Array.FindLastIndex(row.Cells, cell => !cell.IsEmpty) is var last && last >= width)
            {
                throw new InputException(
                    $"{place(row, last)}: there are more values than headers. Put quotes around a value "
                        + "that holds the separator, such as a decimal comma, or give the column a header."
                );
            }
        }
    }

    public void RequireSavedValues(int[] columns)
    {
        foreach (var row in grid.Sheet is null ? [] : rows)
        {
            foreach (var column in columns)
            {
                if (row[column].Kind == CellKind.Unsaved)
                {
                    throw Unsaved(place(row, column), grid.CellName(row, column));
                }
            }
        }
    }

    /// <summary>
    /// A header that is merged across columns names its first. Beside that there may be words, but no other number.
    /// </summary>
    public void RequireOneColumnEach(Row header, IEnumerable<int> columns)
    {
        foreach (var span in columns.Select(header.RangeAt).Where(span => span.Right > span.Left))
        {
            foreach (var row in rows)
            {
                foreach (var column in row.OwnColumns.Where(column => span.Left < column && column <= span.Right))
                {
                    var (first, other) = (row[span.Left], row[column]);
                    var isWords = other.Kind == CellKind.Text && other.Text.Any(char.IsLetter);
                    if (!other.IsEmpty && other.Text != first.Text && (first.IsEmpty || !isWords))
                    {
                        throw new InputException(
                            $"{place(row, column)}: the header is merged over {span}, and the columns "
                                + "below it differ. Give each a header of its own."
                        );
                    }
                }
            }
        }
    }
}
