namespace FlowShopMip.Formats;

/// <summary>
/// Finds the jobs' names where no header is known to mean them, and a column that only counts the rows.
/// </summary>
/// <param name="table">The jobs.</param>
/// <param name="free">The columns that are no known field.</param>
internal sealed class IdColumn(HeadedTable table, List<Heading> free)
{
    private readonly List<Heading> open = free.FindAll(it =>
        !it.IsChosenMachine && it.Text.Rate is null && table.ProfileOf(it).Filled > 0
    );

    /// <summary>The table's first column, if it counts the rows or holds order numbers.</summary>
    public Heading? Index => FirstNumbers is { } first && IsIndex(first) ? first : null;

    private Heading? First =>
        Array.Find(table.Headings, it => !it.IsIgnored && table.ProfileOf(it).Filled > 0) is { } first
        && open.Contains(first)
            ? first
            : null;

    /// <summary>
    /// The first column, if it has distinct whole numbers under a header that does not say that they are times.
    /// </summary>
    public Heading? FirstNumbers =>
        First is { Text.IsTime: false } first
        && (!first.Text.IsMachine || first.Text.IsMachineLabel)
        && table.Headings.Length > 1
        && table.CellsOf(first).All(cell => cell.Whole() is not null)
        && AreDistinct(first)
            ? first
            : null;

    /// <param name="takesNumbers">Whether a column of numbers would otherwise count as a machine.</param>
    public Heading? Find(bool takesNumbers)
    {
        var index = Index;
        var leading = index is not null ? open.ElementAtOrDefault(1) : First;
        return open.Find(it => it.Text.IsId && AreDistinct(it) && (takesNumbers || table.ProfileOf(it).IsNames))
            ?? (leading is not null && AreNames(leading) ? leading : null)
            ?? (takesNumbers || index is { IsBlank: true } ? index : null);
    }

    private bool AreNames(Heading column) =>
        table.ProfileOf(column).IsNames
        && (column.IsBlank || (ColumnGuess.Of(column.Text) != Guess.Other && AreDistinct(column)));

    private bool AreDistinct(Heading column) =>
        table
            .CellsOf(column)
            .Where(cell => !cell.IsEmpty && cell.Shape() != CellShape.Unreadable)
            .DistinctBy(cell => cell.Text.Trim())
            .Count() == table.Rows.Count;

    private bool IsIndex(Heading column)
    {
        var text = column.Text;
        var saysSo = column.IsBlank
            ? table.Header is not null
            : text.IsId
                || text.Name == "#"
                || Vocabulary.Labels.HasAny(text.Words)
                || text.Words is ["index" or "idx" or "unnamed" or "code"];

        // Three times in a row can be 1, 2, 3.
        var isUnlikeTheRest =
            text.IsMachineLabel
            || table.Headings.Skip(1).All(it => it.Field is not null || it.Text.IsTime || it.Text.IsMachine);
        return saysSo
            || (
                table.Headings.Length > 2
                && table.Rows.Count > (isUnlikeTheRest ? 2 : 3)
                && CellShapes.AreSerial(table.CellsOf(column))
            );
    }
}
