namespace FlowShopMip.Formats;

/// <summary>Are the times for each piece, and which column counts the pieces?</summary>
internal sealed class QuantityDoubts(ShopAsRead shop, TableReading reading)
{
    private const int RowsOfRemarks = 5;

    private readonly HeadedTable table = reading.Source;
    private readonly Heading[] times = [.. shop.Machines.Select(it => it.Column!)];

    public IEnumerable<Doubt> All() => new[] { Ask() }.OfType<Doubt>();

    private Doubt? Ask()
    {
        if (reading.Meanings.Quantity is { } taken)
        {
            return taken.IsGuess
                ? Of(taken.Column, "the times for each piece are multiplied by this", isRefusal: false)
                : null;
        }

        Heading[] counts = [.. reading.Meanings.Others.Where(it => QuantityColumn.MayCount(table, it))];
        var quantity = Array.Find(counts, it => QuantityColumn.SaysQuantity(it.Text));
        return Array.Find(times, it => it.Text.Rate is not null) is { } rated ? OfRated(rated, quantity, counts)
            : quantity is null ? null
            : OfUnrated(quantity);
    }

    private Doubt? OfRated(Heading rated, Heading? quantity, Heading[] counts)
    {
        var isSettled = Array.Exists(table.Headings, it => it.IsIgnored && QuantityColumn.SaysQuantity(it.Text));
        var column =
            quantity ?? Array.Find(counts, it => !isSettled && table.CellsOf(it).All(cell => cell.Whole() > 0));
        var each = rated.Text.Rate is { IsPerPiece: false } rate ? rate.Word : "piece";

        // Batch may count pieces, and Priority hardly does.
        return column is null
            ? null
            : Of(
                column,
                $"the times in {rated.Shown} are for each {each}, and this may say how many there are",
                isRefusal: column == quantity || column.Text.Words is ["batch" or "lot"]
            );
    }

    private Doubt? OfUnrated(Heading quantity)
    {
        if (RateElsewhere() is { } text)
        {
            return Of(quantity, $"{SafeText.Quoted(text)} suggests times for each piece, and this has the pieces");
        }

        return Array.Find(times, it => it.Text.Words.Any(word => word is "cycle" or "takt" or "taktzeit")) is { } cycle
            ? Of(
                quantity,
                $"{cycle.Shown} counts once for a job, but may be for each of these pieces",
                isRefusal: false
            )
            : null;
    }

    private Doubt Of(Heading column, string cause, bool isRefusal = true) =>
        Doubt.Of(table, column, cause, $"--column quantity={column.Argument}", isRefusal);

    // In a title, a remark, a column of units or a format.
    private string? RateElsewhere()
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
