namespace FlowShopMip.Formats;

/// <summary>Finds the row that names a table's columns, below any titles.</summary>
internal static class HeaderSearch
{
    private const int RowsLookedAt = 2 * TableLayout.MostRowsAboveHeader;

    /// <summary>Null if there is none.</summary>
    public static HeaderBlock? Find(Grid grid)
    {
        var rows = grid.Rows[..Math.Min(RowsLookedAt, grid.Rows.Count)];
        var values = rows.ConvertAll(HeaderCandidate.ValueColumns);
        HeaderCandidate? best = null;
        for (var index = 0; index < Math.Min(TableLayout.MostRowsAboveHeader, rows.Count); index++)
        {
            if (HeaderCandidate.At(rows, values, index) is { } candidate && (best is null || candidate.Beats(best)))
            {
                best = candidate;
            }
        }

        return best is null || (grid.Delimiter == " " && best.MayBeTitle) ? null : new(grid, best.Index, best.Fit);
    }
}
