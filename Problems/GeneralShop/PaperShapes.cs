namespace FlowShopMip.Problems;

internal static class PaperShapes
{
    /// <summary>The shop as one of the papers' problems, if it is one.</summary>
    public static SpecialShopInstance? Of(FlowShopInstance shop)
    {
        var isCommonShape =
            shop.MachineCount == 2
            && shop.Jobs.All(job => job is { Release: 0, FinishBy: null, After: [] })
            && Array.TrueForAll(shop.Shop.Machines, machine => machine.Changeovers is null);
        try
        {
            var special = !isCommonShape
                ? null
                : JobCountMaintenanceInstance.From(shop)
                    ?? FixedDowntimeInstance.From(shop)
                    ?? (SpecialShopInstance?)FlexibleMaintenanceInstance.From(shop);
            return special?.CostUnit == shop.CostUnit ? special : null;
        }
        catch (InputException)
        {
            // The paper's own limit on totals is a little stricter.
            return null;
        }
    }
}
