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

    /// <summary>A plan that is no worse, without the stops that no work limit needs.</summary>
    public static int[] Tidy(Shop shop, int[] plan)
    {
        if (plan.Length == shop.JobCount)
        {
            return plan;
        }

        var timing = new ShopTiming(shop, plan);
        var needed = new List<Turn>();
        foreach (var (index, machine) in shop.Machines.Index().Where(it => it.Item.MayStopEarly))
        {
            var stops = timing.Stops[index];
            ShopTiming.DropNeedless(machine, timing.Order, stops, _ => false);
            needed.AddRange(Enumerable.Range(0, stops.Length).Where(k => stops[k]).Select(k => new Turn(k, index)));
        }

        return Of(shop, timing.Order, needed);
    }

    public static int Code(Shop shop, Turn turn) => (turn.Position * shop.MachineCount) + turn.Machine;

    public static IEnumerable<Turn> EarlyStops(Shop shop, int[] plan) =>
        plan.Skip(shop.JobCount).Select(code => new Turn(code / shop.MachineCount, code % shop.MachineCount));

    /// <summary>Gives a plan's early stops position by position, as <see cref="ShopWalk.Append"/> takes them.</summary>
    public ref struct StopReader(Shop shop, ReadOnlySpan<int> plan)
    {
        private readonly bool[] flags = new bool[plan.Length > shop.JobCount ? shop.MachineCount : 0];
        private ReadOnlySpan<int> codes = plan[shop.JobCount..];
        private int firstCode;

        public ReadOnlySpan<bool> Next()
        {
            Array.Clear(flags);
            for (; codes is [var code, ..] && code < firstCode + flags.Length; codes = codes[1..])
            {
                flags[code - firstCode] = true;
            }

            firstCode += flags.Length;
            return flags;
        }
    }
}
