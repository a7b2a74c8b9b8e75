namespace FlowShopMip.Problems;

/// <summary>Judges a timeline of the general shop, and so of the papers' problems that are views of it.</summary>
/// <param name="shop">The instance.</param>
/// <param name="allowsSpareStops">Whether maintenance may also come where no rule puts it.</param>
internal sealed class ShopChecker(FlowShopInstance shop, bool allowsSpareStops) : SequencedChecker(shop)
{
    public const ShopFeatures Supported = FeatureSets.FreeFlow | FeatureSets.Line;

    protected override bool Allows(EntryKind kind) => Enum.IsDefined(kind);

    protected override int[] Order()
    {
        JobLimitCheck.Check(shop, Jobs, Report);
        return CommonOrder.Of(shop, Jobs, Report);
    }

    protected override void CheckMachine(int machine, int[] order) =>
        new ShopRuleCheck(shop, Jobs, Report) { AllowsSpareStops = allowsSpareStops }.CheckMachine(
            machine,
            order,
            StopsOn(machine)
        );

    protected override Quantity Measure() => ShopRuleCheck.Measure(shop, Jobs);
}
