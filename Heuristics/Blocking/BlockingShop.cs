using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>The makespan of a shop that has no room between any two machines, and nothing else.</summary>
internal static class BlockingShop
{
    public const ShopFeatures Supported = FeatureSets.Costs | ShopFeatures.Buffers;

    public static bool Fits(Shop shop) =>
        shop.Goal.Objective == Objective.Makespan
        && shop.UsesOnly(Supported)
        && shop.MachineCount > 1
        && shop.Machines.SkipLast(1).All(machine => machine.Buffer == 0);

    /// <summary>For <see cref="Neh"/>: all insertions of a job at once. One job needs only one lane.</summary>
    public static Neh.Insertion Insertion(Shop shop)
    {
        var kernel = new MakespanReinsertions(new(shop)).New(registerBits: 0);
        return (partial, _) =>
        {
            Span<Reinsertion> move = [new(partial.Length - 1, 0, 0)];
            kernel.Find(partial, move, prefersLast: false);
            return move[0].To;
        };
    }
}
