namespace FlowShopMip.Formats;

/// <summary>Finds the jobs' names where no header is known to mean them.</summary>
internal static class IdColumn
{
    /// <param name="table">The jobs.</param>
    /// <param name="free">The columns that are no known field. A count of the rows is taken out.</param>
    /// <param name="hasId">
    /// Whether the ids are known already, so that only a count of the rows is to be left out.
    /// </param>
    /// <param name="takesNumbers">Whether a column of numbers would otherwise count as a machine.</param>
    /// <param name="options">The user's.</param>
    public static Heading? Find(
        HeadedTable table,
        List<Heading> free,
        bool hasId,
        bool takesNumbers,
        ReadOptions options
    )
    {
        var columns = free.FindAll(it => !it.IsChosenMachine && table.ProfileOf(it).Filled > 0);
        var first =
            columns.Count > 0
            && !table.Headings.Any(it =>
                it.Column < columns[0].Column && !it.IsIgnored && table.ProfileOf(it).Filled > 0
            )
                ? columns[0]
                : null;
        var isIndex =
            first is not null
            && !table.ProfileOf(first).IsNames
            && IsIndex(table, first, options, mayBeMachine: takesNumbers && !hasId);
        var named =
            columns.Find(it => it.Text.IsId && AreDistinct(table, it) && (takesNumbers || table.ProfileOf(it).IsNames))
            ?? columns
                .Take(
                    isIndex ? 2
                    : first is null ? 0
                    : 1
                )
                .FirstOrDefault(it =>
                    table.ProfileOf(it).IsNames
                    && (it.IsBlank || (ColumnGuess.Of(it.Text) != Guess.Other && AreDistinct(table, it)))
                );
        if (isIndex && (hasId || named is not null))
        {
            free.Remove(first!);
        }

        return hasId ? null : named ?? (isIndex && (takesNumbers || first!.IsBlank) ? first : null);
    }

    private static bool AreDistinct(HeadedTable table, Heading column) =>
        table
            .CellsOf(column)
            .Where(cell => !cell.IsEmpty && cell.Shape() != CellShape.Unreadable)
            .DistinctBy(cell => cell.Text.Trim())
            .Count() == table.Rows.Count;

    // The first column, if it counts the rows or holds order numbers.
    private static bool IsIndex(HeadedTable table, Heading column, ReadOptions options, bool mayBeMachine)
    {
        if (
            (column.Text.IsMachine && !column.Text.IsMachineLabel)
            || column.Text.IsTime
            || table.Headings.Length < 2
            || !table.CellsOf(column).All(cell => cell.Whole() is not null)
            || !AreDistinct(table, column)
        )
        {
            return false;
        }

        var (count, isSerial) = (table.Rows.Count, CellShapes.AreSerial(table.CellsOf(column), out _));
        var isLabelled = column.IsBlank
            ? table.Header is not null
            : column.Text.IsId
                || column.Text.Name == "#"
                || Vocabulary.Labels.HasAny(column.Text.Words)
                || column.Text.Words is ["index" or "idx" or "unnamed" or "code"];
        var isUnlikeTheRest =
            column.Text.IsMachineLabel
            || table.Headings.Skip(1).All(it => it.Field is not null || it.Text.IsTime || it.Text.IsMachine);
        if (isLabelled || (isSerial && table.Headings.Length > 2 && count > (isUnlikeTheRest ? 2 : 3)))
        {
            return true;
        }

        long[] numbers = [.. table.CellsOf(column).Select(cell => cell.Whole()!.Value)];
        var largest =
            table
                .Headings.Where(it => it != column && it.Field is null)
                .SelectMany(table.CellsOf)
                .Max(cell => cell.Whole())
            ?? long.MaxValue;
        var looksLikeIds =
            (count > 2 && isSerial && numbers[0] <= 1)
            || (count > 3 && (isSerial || (numbers.Min() <= 1 && numbers.Max() - numbers.Min() == count - 1)))
            || (numbers.Min() >= 1000 && numbers.Min() / 10 > largest);
        return
            mayBeMachine && looksLikeIds && options.MachineOrder is null && ColumnGuess.Of(column.Text) != Guess.Other
            ? throw new InputException(
                $"{table.Place(column)}: these could be the jobs' numbers or a machine's times. Say which with "
                    + $"--column id={column.Argument}, or name the machines with --machines."
            )
            : false;
    }
}
