namespace FlowShopMip.Formats;

/// <summary>How large a column's figures are.</summary>
internal static class Sizes
{
    /// <summary>So many jobs show it.</summary>
    public const int Sample = 200;

    /// <summary>The median of those above 0, since a job may skip a machine. 0 if there are none.</summary>
    public static double Typical(IEnumerable<double> values) =>
        values.Where(value => value > 0).Order().ToArray() is [_, ..] sorted ? sorted[sorted.Length / 2] : 0;
}
