namespace FlowShopMip.Formats;

/// <summary>
/// Reads a table of jobs in four stages: its cells, its layout, what each column means, and the jobs. A stage that
/// finds two plausible readings refuses, and names the option that settles it.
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
            var (jobs, fields) = OperationRows.Pivot(table, options);
            return TableDraft.Of(jobs, fields, options);
        }

        return TableDraft.Of(table, ColumnMeanings.Of(table, options), options);
    }

    /// <summary>The cells of the sheet that holds the jobs. Null if none does.</summary>
    public static Grid? CellsOfWorkbook(InputFile file, ReadOptions options) =>
        SheetChoice.Read(
            file,
            options.Sheet,
            JobFields.Layout,
            rows => HeaderSearch.Find(new(rows))?.Fit ?? (BareMatrix.Of(new(rows)) is null ? Fit.None : Fit.Possible)
        );
}
