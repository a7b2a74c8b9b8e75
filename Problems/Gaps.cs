namespace FlowShopMip.Problems;

internal static class Gaps
{
    /// <summary>
    /// |objective − bound| / |objective|: 0 when the bound reaches it, 1 when only the objective is 0, and null when
    /// either is unknown.
    /// </summary>
    public static double? Relative(Quantity? objective, Quantity? bound, bool maximizes = false) =>
        (objective, bound) switch
        {
            ({ } value, { } limit) when (maximizes ? limit <= value : limit >= value) => 0,
            ({ } value, not null) when value == 0m => 1,
            ({ } value, { } limit) => Math.Abs((value - limit).ToDouble() / value.ToDouble()),
            _ => null,
        };
}
