namespace FlowShopMip.Problems;

/// <summary>The turn that a machine gives the job at a position. Both count from 0.</summary>
internal readonly record struct Turn(int Position, int Machine);

/// <summary>
/// A general shop's plan is the job order, followed by the turns before which a machine stops although it need not,
/// each as position · machines + machine, ascending. Stops that are forced or cost no time are implied.
/// </summary>
internal static class ShopPlan
{
    public static int[] Of(Shop shop, int[] order, IEnumerable<Turn> earlyStops) =>
        [.. order, .. earlyStops.Select(turn => Code(shop, turn)).Distinct().Order()];

    public static int Code(Shop shop, Turn turn) => (turn.Position * shop.MachineCount) + turn.Machine;

    public static IEnumerable<Turn> EarlyStops(Shop shop, int[] plan) =>
        plan.Skip(shop.JobCount).Select(code => new Turn(code / shop.MachineCount, code % shop.MachineCount));
}
