namespace FlowShopMip.Formats;

/// <summary>Finds the column that holds the time of day of a column of dates.</summary>
internal sealed class ClockColumns(HeadedTable table, ReadOptions options)
{
    /// <summary>Each such column is made the companion of its dates, and counts as nothing else.</summary>
    public static HeadedTable Paired(HeadedTable table, ReadOptions options)
    {
        var (search, clocks) = (new ClockColumns(table, options), new Dictionary<Heading, Heading>());
        foreach (var dates in table.Headings.Where(search.HoldsDates))
        {
            if (search.ClockOf(dates) is { } clock && !clocks.ContainsValue(clock))
            {
                clocks[dates] = clock;
            }
        }

        return clocks.Count == 0
            ? table
            : table.With(it =>
                clocks.TryGetValue(it, out var clock) ? it with { Companion = clock }
                : clocks.ContainsValue(it) ? it with { Field = null, IsIgnored = true }
                : it
            );
    }

    /// <summary>Null if the cell is no time of day.</summary>
    public static TimeSpan? TimeIn(Cell cell) =>
        cell.Moment is { } moment
            ? (cell.Style.Format == CellFormat.Clock || moment.Year <= 1900 ? moment.TimeOfDay : null)
        : cell.Length is { } length ? (length >= TimeSpan.Zero && length <= TimeSpan.FromDays(1) ? length : null)
        : ClockText.Parse(
            Names.Narrow(cell.Text).Trim() is var text && text.Length is 3 or 5 && cell.Whole() is not null
                ? $"0{text}"
                : text
        );

    private bool HoldsDates(Heading column) =>
        (JobFields.IsMoment(column.Field) || column.Field is null)
        && table
            .CellsOf(column)
            .Take(column.Field is null ? TableLayout.MostRowsAboveHeader : int.MaxValue)
            .Any(IsDate);

    private static bool IsDate(Cell cell) =>
        cell.Kind == CellKind.Date ? TimeIn(cell) is null : cell.Text.Length >= 6 && DateText.IsDate(cell.Text);

    private Heading? ClockOf(Heading dates)
    {
        var ignored = ColumnOptions.Ignored(table, options);
        var open = Array.FindAll(
            table.Headings,
            it => it != dates && it is { IsChosen: false, IsChosenMachine: false } && !ignored.Contains(it)
        );
        return Array.Find(open, it => IsNamedAfter(it, dates) && HoldsClocks(it, mayBeNumbers: it.Text.Unit is null))
            ?? Array.Find(
                open,
                it => it.Column == dates.Column + 1 && MayBeClock(it) && HoldsClocks(it, mayBeNumbers: false)
            );
    }

    // Due time beside Due date, or Delivery time beside Delivery date.
    private static bool IsNamedAfter(Heading clock, Heading dates) =>
        (dates.Field is not null && clock.Text.Field == dates.Field)
        || (
            clock.Field is null
            && ColumnGuess.Of(clock.Text) is Guess.Due or Guess.Release
            && clock.Text.Words.Intersect(dates.Text.Words).Any()
        );

    // Among machines whose times are written 1:10 too, only a header such as Time tells it from one of them.
    private bool MayBeClock(Heading column)
    {
        var text = column.Text;
        if (
            column.Field is not null
            || text.IsMachine
            || text.Name.Any(char.IsDigit)
            || text.Words.Any(word =>
                word.StartsWith("dur", StringComparison.Ordinal)
                || word is "dauer" or "run" or "runtime" or "processing"
            )
        )
        {
            return false;
        }

        // With a row for each operation, it is the operation's time unless another header says that it is.
        var isOfOperations = Array.Exists(table.Headings, it => it.Text.IsMachineLabel);
        var others = Array.FindAll(
            table.TimeColumns(),
            it =>
                it != column
                && (
                    it.Field is not null
                    || (ColumnGuess.Of(it.Text) == Guess.Machine && (it.Text.IsTime || !isOfOperations))
                )
        );
        return others.Length > 0
            && (
                column.IsBlank
                || text.IsBareTime
                || (text.Unit is null && others.All(it => table.ProfileOf(it)[CellShape.Length] == 0))
            );
    }

    private bool HoldsClocks(Heading column, bool mayBeNumbers)
    {
        var cells = table
            .CellsOf(column)
            .Where(cell => cell.Shape() != CellShape.Empty && cell.Text != column.Text.Text);
        bool IsClock(Cell cell) => TimeIn(cell) is not null && (mayBeNumbers || cell.Shape() != CellShape.Number);
        return cells.Any() ? cells.Count(IsClock) > cells.Count(cell => !IsClock(cell)) : mayBeNumbers;
    }
}
