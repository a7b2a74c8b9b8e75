namespace FlowShopMip.Formats;

/// <summary>
/// Reads a file's dates. Where 03/04/2026 could be two days, its other dates or the user must settle it.
/// </summary>
/// <param name="texts">Everything in the file that may be a date.</param>
/// <param name="given">The user's order.</param>
internal sealed class TableDates(IEnumerable<string> texts, DateOrder? given)
{
    private readonly Lazy<DateOrder?> order = new(() => given ?? OrderShownBy(texts));

    /// <summary>The order that was used, if any date needed one.</summary>
    public DateOrder? Order => order.IsValueCreated ? order.Value : null;

    /// <summary>Null if it is no date. A workbook's dates are rounded to the second.</summary>
    public WrittenDate? Of(Cell cell) =>
        cell.Moment is { } moment
            ? new(
                moment.Date + TimeSpan.FromSeconds(Math.Round(moment.TimeOfDay.TotalSeconds)),
                cell.ShowsTime || moment != moment.Date
            )
        : cell.Kind is CellKind.Text or CellKind.Number && Names.Narrow(cell.Text) is var text && DateText.IsDate(text)
            ? DateText.Parse(text, () => order.Value)
        : null;

    private static DateOrder? OrderShownBy(IEnumerable<string> texts) =>
        texts
            .Select(text => (Text: text, Order: DateText.OrderShownBy(text)))
            .Where(date => date.Order is not null)
            .DistinctBy(date => date.Order)
            .ToArray() switch
        {
            [] => null,
            [var only] => only.Order,
            [var first, var second, ..] => throw new InputException(
                $"of the dates {SafeText.Quoted(first.Text)} and {SafeText.Quoted(second.Text)}, "
                    + "one has its day first and "
                    + "the other its month. Write all dates alike."
            ),
        };
}
