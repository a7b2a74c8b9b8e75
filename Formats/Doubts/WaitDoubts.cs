namespace FlowShopMip.Formats;

/// <summary>Does a column tell of the time between two machines, without saying what it asks of it?</summary>
internal sealed class WaitDoubts(ShopAsRead shop, TableReading reading)
{
    private readonly HeadedTable table = reading.Source;

    public IEnumerable<Doubt> All()
    {
        foreach (
            var column in reading.Meanings.Others.Where(it =>
                it is { IsIgnored: false, Field: null, Text.Wait.List: null } && table.ProfileOf(it).MayBeTimes
            )
        )
        {
            yield return Doubt.Warning(
                $"{table.Place(column)}: this is left out, as it says neither Min wait nor Max wait. Head it so, "
                    + $"give a buffer with --buffer, or confirm with --ignore {column.Argument}."
            );
        }

        foreach (
            var column in shop
                .Machines.Select(it => it.Column!)
                .Where(it => it is { IsChosen: false, IsChosenMachine: false, Text.Wait: not null })
        )
        {
            yield return Doubt.Warning(
                $"{table.Place(column)}: this counts as a machine, which takes one job at a time. If it is a wait, head it Min wait after "
                    + $"its machine; if not, confirm with {Doubt.NameMachines}."
            );
        }
    }
}
