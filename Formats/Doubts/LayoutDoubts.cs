using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Are the jobs those that were read: do they run the other way, or are some struck through?</summary>
internal sealed class LayoutDoubts(ShopAsRead shop, TableReading reading)
{
    private readonly HeadedTable table = reading.Source;

    public IEnumerable<Doubt> All() => new[] { OfShape(), OfStruckRows(), OfStruckColumns() }.OfType<Doubt>();

    // The longer side is the jobs, but a side that is only a little longer says little.
    private Doubt? OfShape()
    {
        var (jobs, machines) = (table.Rows.Count, reading.Meanings.Fields.Keys.Count(JobFields.IsWork));
        var read = Invariant($"{jobs:N0} jobs, one in each {table.Grid.RowNoun}");
        var other =
            Invariant($"{machines:N0}, one in each {table.Grid.ColumnNoun}. ")
            + "Say which with --layout rows or --layout columns.";
        var isClose = table.Basis switch
        {
            LayoutBasis.Shape => table.Grid.IsTransposed ? machines > 3 && jobs < 2 * machines : jobs <= machines,
            LayoutBasis.ShapeAgainstCounts => jobs < (machines > 3 ? 3 : 2) * machines,
            _ => false,
        };
        return !isClose ? null
            : table.Basis == LayoutBasis.ShapeAgainstCounts && jobs < 2 * machines
                ? Doubt.Refusal($"this could be {read}, or {other}")
            : Doubt.Warning($"The table is read by its shape alone, as {read}. It could also be {other}");
    }

    private Doubt? OfStruckRows()
    {
        var (struck, grid) = (table.Rows.FindAll(row => row.IsStruck), table.Grid);
        return struck.Count == 0
            ? null
            : Doubt.Warning(
                $"What is struck through counts as any other job: {grid.RowNoun}{(struck.Count > 1 ? "s" : "")} "
                    + $"{RowList.Listed(struck.Select(row => grid.RowMark(row.Number)))}. "
                    + "Leave it out with --hidden-rows skip, or take the line off in the workbook."
            );
    }

    private Doubt? OfStruckColumns() =>
        table.Grid.Sheet is not null
        && table.Layout != JobLayout.Operations
        && shop.Options.MachineOrder is null
        && shop
            .Machines.Select(it => it.Column!)
            .FirstOrDefault(it =>
                table.CellsOf(it).All(cell => cell.Style.IsStruck)
                || table.Header?.Main[it.Column].Style.IsStruck == true
            )
            is { IsChosen: false } column
        && !table.Rows.TrueForAll(row => row.IsStruck)
            ? Doubt.Of(
                table,
                column,
                "this is struck through, but counts as a machine",
                Doubt.NameMachines,
                isRefusal: false
            )
            : null;
}
