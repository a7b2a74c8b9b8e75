namespace FlowShopMip.Formats;

/// <summary>
/// Reads a table of jobs in four stages: its cells, its layout, what each column means, and the jobs. A stage refuses
/// only if it finds no likeliest reading. <see cref="Plausibility"/> then judges the one that was found.
/// </summary>
internal static class JobTable
{
    /// <summary>Null if the cells hold no table.</summary>
    public static Draft? Read(Grid cells, ReadOptions options)
    {
        if (Arrangement.Of(cells, options) is not { } arranged)
        {
            return null;
        }

        var table = JobRows.Of(arranged, options);
        if (table.Layout == JobLayout.Operations)
        {
            var (jobs, fields) = OperationRows.Pivot(table);
            return TableDraft.Of(table, jobs, fields, options);
        }

        return TableDraft.Of(table, table, ColumnMeanings.Of(table, options), options);
    }

    /// <summary>The cells of the sheet that holds the jobs. Null if none does.</summary>
    public static Grid? CellsOfWorkbook(InputFile file, ReadOptions options)
    {
        var first = Sheet(options.Sheet);
        if (first is null || !Routes.AreCountedOff(first.Rows))
        {
            return first;
        }

        // A sheet that only says that every job takes machines 1, 2, 3 adds nothing to the sheet of their times.
        static int Valued(List<Row> rows) => rows.Take(TableLayout.MostRowsAboveHeader).Count(row => row.HasValues);
        return first.Unread.Where(sheet => Valued(sheet.Rows) == Valued(first.Rows)).ToArray() is [var times]
            ? Sheet(times.Sheet) is { } chosen
                ? chosen with
                {
                    OtherSheets = $" The sheet '{first.Sheet}' only numbers the machines.",
                }
                : first
            : first;

        Grid? Sheet(string? name) =>
            SheetChoice.Read(
                file,
                name,
                JobFields.Layout,
                rows =>
                    HeaderSearch.Find(new(rows))?.Fit ?? (BareMatrix.Of(new(rows)) is null ? Fit.None : Fit.Possible)
            );
    }
}
