namespace FlowShopMip.Solvers;

/// <summary>The bounds that a shop has if <see cref="BlockingShop"/> fits it.</summary>
internal static class BlockingBounds
{
    public static LowerBound Pairs { get; } =
        LowerBound.Quick<FlowShopInstance>(
            "machine-pairs",
            instance => Cost.Exact(MachinePairs.Bound(instance.Shop))
        ) with
        {
            Supported = BlockingShop.Supported,
        };

    public static LowerBound Blended { get; } =
        LowerBound.Slow<FlowShopInstance>(
            "blended-pairs",
            (instance, run) => BlendedPairs.Bound(new(instance.Shop), run)
        ) with
        {
            Supported = BlockingShop.Supported,
        };
}
