using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Leaves only the rows of a table that are jobs or operations.</summary>
internal static class JobRows
{
    public static HeadedTable Of(HeadedTable table, ReadOptions options)
    {
        var hidden = HiddenCells.RowsNote(table.Grid, [.. table.Rows, .. table.SkippedRows], options.HiddenRows);
        var struck = RowList.Ignored(
            table.Grid,
            table.SkippedRows.FindAll(row => !row.IsHidden),
            "which is struck through",
            "which are struck through"
        );
        table = RemarkRows.Without(WithoutMergedRepeats(table));
        if (table.Header is { } header)
        {
            var width = header.Rows.Max(row => row.OwnColumns.DefaultIfEmpty().Max()) + 1;
            var beside = table
                .Headings.Where(it => it is { IsApart: true, IsIgnored: true })
                .Select(it => it.Column + 1);
            new CellRules(table.Grid, table.Rows, table.Place).RequireNoSpill(beside.Append(width).Max());
        }

        table = TotalRows.Without(table, options);
        return table.Layout != JobLayout.Operations && table.Rows.Count > Limits.MaxJobs
            ? throw DelimitedText.TooManyRows(Limits.MaxJobs)
            : table.With(table.Rows, hidden).With(table.Rows, struck);
    }

    // Rows that are merged in every field are one tall job if they share an id. Without ids they may be several.
    private static HeadedTable WithoutMergedRepeats(HeadedTable table)
    {
        if (table.Rows is not [var top, ..] || top.Merges.IsEmpty)
        {
            return table;
        }

        int[] columns =
        [
            .. table
                .Headings.Where(it => it.Field is not null)
                .Union(table.TimeColumns())
                .Append(table.Label)
                .OfType<Heading>()
                .Select(it => it.Column),
        ];
        var (rows, hasIds, covered) = (new List<Row>(), table.Label is not null, 0);
        HashSet<int> listed = [.. table.Rows.Concat(table.SkippedRows).Select(row => row.Number)];
        foreach (var row in table.Rows.Where(row => !hasIds || row.Number > covered))
        {
            covered = columns.Select(column => row.RangeAt(column).Bottom).DefaultIfEmpty().Min();
            if (!hasIds && covered > row.Number && !listed.Contains(row.Number + 1))
            {
                throw new InputException(
                    Invariant($"rows {row.Number} to {covered} are merged in every column, so they could be one job ")
                        + "or several. Add a column of ids."
                );
            }

            rows.Add(row);
        }

        return table.With(rows, remark: null);
    }
}
