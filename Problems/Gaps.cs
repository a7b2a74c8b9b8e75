namespace FlowShopMip.Problems;

internal static class Gaps
{
    /// <summary>(objective − bound) / objective: 0 when the bound reaches it, null when either is unknown.</summary>
    public static double? Relative(Quantity? objective, Quantity? bound) =>
        (objective, bound) switch
        {
            ({ } value, { } lower) when lower >= value || value == 0m => 0,
            ({ } value, { } lower) => (value - lower).ToDouble() / value.ToDouble(),
            _ => null,
        };
}
