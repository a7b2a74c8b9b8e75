namespace FlowShopMip.Formats;

/// <summary>Are the times for each piece, and which column counts the pieces?</summary>
internal sealed class QuantityDoubts(ShopAsRead shop, TableReading reading)
{
    private const int RowsOfRemarks = 5;

    private readonly HeadedTable table = reading.Source;

    public IEnumerable<Doubt> All() =>
        new[] { reading.Meanings.Quantity is { } taken ? OfTaken(taken) : OfUntaken() }.OfType<Doubt>();

    private Doubt? OfTaken(QuantityColumn quantity) =>
        quantity.IsGuess
            ? Doubt.Of(
                table,
                quantity.Column,
                "this is read as the pieces that the times are multiplied by",
                $"--column quantity={quantity.Column.Argument}",
                isRefusal: false
            )
            : null;

    private Doubt? OfUntaken()
    {
        Heading[] counts = [.. reading.Meanings.Others.Where(it => QuantityColumn.MayCount(table, it))];
        var named = Array.FindAll(counts, it => QuantityColumn.SaysQuantity(it.Text));
        Heading[] times = [.. shop.Machines.Select(it => it.Column!)];
        var rated = Array.Find(times, it => it.Text.Rate is not null);
        if (named is not [var quantity, ..])
        {
            var isSettled = Array.Exists(table.Headings, it => it.IsIgnored && QuantityColumn.SaysQuantity(it.Text));
            return
                rated is not null
                && !isSettled
                && Array.Find(counts, it => table.CellsOf(it).All(cell => cell.Whole() > 0)) is { } whole
                ? Of(
                    whole,
                    $"the times in {rated.Shown} are for each {rated.Text.Rate!.Word}, and count once, but this may say how many there are",
                    isRefusal: false
                )
                : null;
        }

        return rated is not null
                ? Of(
                    quantity,
                    $"the times in {rated.Shown} are for each {rated.Text.Rate!.Word}, and it is not plain that this says how many there are"
                )
            : RateElsewhere(times) is { } text
                ? Of(quantity, $"{SafeText.Quoted(text)} suggests times for each piece, and this has the pieces")
            : Array.Find(
                times,
                it => it.Text.Words.Any(word => word is "cycle" or "takt" or "taktzeit" or "zykluszeit")
            )
                is { } cycle
                ? Of(
                    quantity,
                    $"{cycle.Shown} counts as a job's whole time, but may be for each of these pieces",
                    isRefusal: false
                )
            : null;
    }

    private Doubt Of(Heading column, string cause, bool isRefusal = true) =>
        Doubt.Of(table, column, cause, $"--column quantity={column.Argument}", isRefusal);

    // In a title, a remark, a column of units or a format.
    private string? RateElsewhere(Heading[] times)
    {
        var rows = table.Grid.Rows;
        return rows.Take((table.Header?.End ?? 0) + 1)
            .Concat(rows.TakeLast(RowsOfRemarks))
            .Except(table.Header?.Rows ?? [])
            .SelectMany(row => row.Cells)
            .Select(cell => cell.Text)
            .Concat(times.SelectMany(it => reading.Table.ProfileOf(it).Labels))
            .FirstOrDefault(text => text.Length < 200 && PieceRate.In(text) is { IsPerPiece: true });
    }
}
