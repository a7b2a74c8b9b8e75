namespace FlowShopMip.Problems;

internal static class PaperShapes
{
    /// <summary>The shop as one of the papers' problems, if it is one.</summary>
    /// <remarks>A rule that binds nothing is no feature, but it still tells which paper's methods to offer.</remarks>
    public static SpecialShopInstance? Of(FlowShopInstance shop)
    {
        try
        {
            var special =
                shop.MachineCount != 2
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
