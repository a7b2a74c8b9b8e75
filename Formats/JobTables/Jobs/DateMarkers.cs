namespace FlowShopMip.Formats;

/// <summary>
/// Finds what databases write for no date, such as 1753-01-01, 0000-00-00 and 9999-12-31: the edge of a year that lies
/// far from every other date.
/// </summary>
internal static class DateMarkers
{
    private const int FewestYearsAway = 10;

    /// <summary>The texts of a column's markers.</summary>
    /// <param name="cells">The column.</param>
    /// <param name="start">Of the plan.</param>
    /// <param name="isRelease">A release at the end of time does not mean that the job is there.</param>
    public static HashSet<string> In(IEnumerable<Cell> cells, DateTime? start, bool isRelease)
    {
        var dates = cells
            .DistinctBy(cell => cell.Text)
            .Select(cell => (Cell: cell, Parts: PartsOf(cell)))
            .ToLookup(it => it.Parts is { } parts && IsEdge(parts));
        int[] years = [.. dates[false].Select(it => it.Parts?.Year).Append(start?.Year).OfType<int>()];
        var (first, last) =
            years.Length > 0 ? (years.Min() - FewestYearsAway, years.Max() + FewestYearsAway) : (1971, 2098);
        var markers = dates[true]
            .Where(it => it.Parts!.Year < first || (it.Parts.Year > last && !isRelease))
            .Select(it => it.Cell.Text);

        // Among dates and no other numbers, 0 is an empty date and not the start.
        var rest = dates[false]
            .Where(it => it.Cell.Shape() != CellShape.Empty)
            .ToLookup(it => it.Parts is not null, it => it.Cell);
        var zeros = rest[true].Any() && rest[false].All(cell => cell.Whole() == 0) ? rest[false] : [];
        return [.. markers, .. zeros.Select(cell => cell.Text)];
    }

    // The last two are where SQL Server's small dates and 32 bits of seconds end.
    private static bool IsEdge(DateParts parts) =>
        parts.Year % 100 == 99
        || parts.Year is 1900 or 0
        || (parts.Month, parts.Day) is (0, 0) or (1, 1) or (12, 31) or (31, 12)
        || (parts.Year, parts.Month * parts.Day) is (2079, 6 * 6) or (2038, 1 * 19);

    private static DateParts? PartsOf(Cell cell) =>
        cell.Moment is { } moment ? new(moment.Year, moment.Month, moment.Day, "")
        : cell is { Length.Ticks: 0, Style.Format: CellFormat.Day or CellFormat.Moment } ? new(1900, 0, 0, "")
        : DateText.Split(Names.Narrow(cell.Text))
            ?? (
                cell.Text.Trim().Length == 8 && cell.Whole() is { } digits && digits % 10_000 is 101 or 1231 or 9999
                    ? new((int)(digits / 10_000), (int)(digits / 100 % 100), (int)(digits % 100), "")
                    : null
            );
}
