namespace FlowShopMip.Formats;

/// <summary>
/// Reads a table of jobs in four stages: its cells, its layout, what each column means, and the jobs. A stage refuses
/// only if it finds no likeliest reading. The doubts then judge the one that was found.
/// </summary>
internal static class JobTable
{
    /// <summary>Null if the cells hold no table.</summary>
    public static TableReading? Read(Grid cells, ReadOptions options)
    {
        if (Arrangement.Of(cells, options) is not { } arranged)
        {
            return null;
        }

        var table = JobRows.Of(arranged, options);
        if (table.Layout == JobLayout.Operations)
        {
            var (jobs, fields) = OperationRows.Pivot(table, options);
            return Reading(table, jobs, fields, options);
        }

        return Reading(table, table, ColumnMeanings.Of(table, options), options);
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

    private static TableReading Reading(
        HeadedTable source,
        HeadedTable table,
        ColumnMeanings meanings,
        ReadOptions options
    )
    {
        var fields = meanings.Fields;
        if (!fields.Keys.Any(JobFields.IsWork))
        {
            throw new InputException(
                $"found no jobs, as none of the {table.Grid.ColumnNoun}s "
                    + $"{RowList.Listed(table.Headings.Select(it => it.Shown))} holds "
                    + "a machine's times. Name those that do with --machines."
            );
        }

        var cells = new JobCells(table, fields, options);
        var hidden = meanings.MachinesFrom is null
            ? HiddenCells.ColumnsNote(table.Grid, fields.Values.Select(it => (it.Column, it.Text.Text)))
            : null;
        return new(source, table, meanings, cells)
        {
            Remarks =
            [
                .. cells
                    .Moments.Values.Select(it => it.Remark)
                    .Prepend(hidden)
                    .Prepend(meanings.Remark)
                    .OfType<string>(),
                .. table.Remarks,
            ],
        };
    }
}
