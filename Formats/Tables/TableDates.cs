namespace FlowShopMip.Formats;

/// <summary>
/// Reads a file's dates. Where 03/04/2026 could be two days, its other dates or the user must settle it.
/// </summary>
internal sealed class TableDates
{
    private readonly Lazy<DateOrder?> slashed;
    private readonly Lazy<DateOrder?> dotted;

    /// <param name="texts">Everything in the file that may be a date.</param>
    /// <param name="given">The user's order.</param>
    public TableDates(IEnumerable<string> texts, DateOrder? given)
    {
        slashed = new(() => given ?? OrderShownBy(texts, isDotted: false));

        // One file may have both kinds, and then the user's order is meant for those with slashes.
        dotted = new(() => OrderShownBy(texts, isDotted: true, otherwise: given));
    }

    /// <summary>The order that was used, if any date needed one.</summary>
    public DateOrder? Order { get; private set; }

    public static InputException NeedsStart(string date) =>
        new(
            $"{SafeText.Quoted(date)} is a calendar date, so the plan needs the moment that is time 0. "
                + "Give it as in --starts-at 2026-03-02T06:00."
        );

    /// <summary>Null if it is no date. A workbook's dates are rounded to the second.</summary>
    /// <param name="cell">Of any kind.</param>
    /// <param name="headed">The order that its header states.</param>
    public WrittenDate? Of(Cell cell, DateOrder? headed = null)
    {
        if (cell.Moment is { } moment)
        {
            return new(
                moment.Date + TimeSpan.FromSeconds(Math.Round(moment.TimeOfDay.TotalSeconds)),
                cell.ShowsTime || moment != moment.Date
            );
        }

        var text = Names.Narrow(cell.Text);
        return cell.Kind is CellKind.Text or CellKind.Number && DateText.Split(text) is { } parts
            ? DateText.Parse(text, () => OrderOf(parts, headed))
            : null;
    }

    // A marker such as 31/12/9999 may be in the database's own order, so it has the last word.
    private static DateOrder? OrderShownBy(IEnumerable<string> texts, bool isDotted, DateOrder? otherwise = null)
    {
        var dates = texts
            .Select(text => (Text: text, Parts: DateText.Split(text)))
            .Where(date => date.Parts is { Order: not null } && date.Parts.IsDotted == isDotted)
            .ToLookup(date => date.Parts!.Year is < 1990 or > 2090);
        return dates[false].DistinctBy(date => date.Parts!.Order).ToArray() switch
        {
            [] => otherwise ?? dates[true].FirstOrDefault().Parts?.Order,
            [var only] => only.Parts!.Order,
            [var first, var second, ..] => throw new InputException(
                $"of the dates {SafeText.Quoted(first.Text)} and {SafeText.Quoted(second.Text)}, "
                    + "one has its day first and the other its month. Write all dates alike."
            ),
        };
    }

    private DateOrder? OrderOf(DateParts parts, DateOrder? headed)
    {
        var order = (parts.IsDotted ? dotted : slashed).Value ?? headed;
        Order = parts.IsDotted && order != DateOrder.MonthFirst ? Order : order;
        return order;
    }
}
