namespace FlowShopMip.Problems;

/// <summary>
/// Where to stop, for a given order. Turn by turn it keeps every state that no other beats in all of its numbers, so it
/// is exact unless more of them arise than it can afford.
/// </summary>
internal static class StopPlacement
{
    private const double FullEffort = 1e9;

    /// <param name="shop">The shop.</param>
    /// <param name="order">The job order.</param>
    /// <param name="share">The share of the usual effort to spend, which is about a second at most.</param>
    public static (int[] Plan, bool IsBest) Best(Shop shop, int[] order, double share = 1)
    {
        var choosers = shop.Machines.Count(machine => machine.MayStopEarly);
        if (choosers == 0)
        {
            return (order, true);
        }

        var walk = new ShopWalk(shop);
        var turns = (double)order.Length * choosers;
        var mostStates = (int)
            Math.Max(
                1,
                Math.Min(Math.Sqrt(share * FullEffort / turns / 4), share * FullEffort / turns / 40 / walk.Width)
            );
        List<Label> labels = [new(new long[walk.Width], null)];
        var isBest = true;
        foreach (var (position, job) in order.Index())
        {
            var previous = position == 0 ? Station.NoJob : order[position - 1];
            for (var machine = 0; machine < shop.MachineCount; machine++)
            {
                Pass(walk, labels, new(position, machine), previous, job, shop.Machines[machine].MayStopEarly);
                if (shop.Machines[machine].MayStopEarly)
                {
                    labels = Undominated(labels, mostStates + 1);
                    isBest &= labels.Count <= mostStates;
                    labels = [.. labels.Take(mostStates)];
                }
            }

            labels.ForEach(label => walk.Charge(label.State, job));
        }

        var best = labels.MinBy(label =>
            (label.State[ShopWalk.OverrunSlot], label.State[ShopWalk.CostSlot], label.Stops?.Count ?? 0)
        )!;
        return (ShopPlan.Of(shop, order, best.Stops?.All() ?? []), isBest);
    }

    private static void Pass(ShopWalk walk, List<Label> labels, Turn turn, int previous, int job, bool mayStopEarly)
    {
        for (var index = labels.Count - 1; index >= 0; index--)
        {
            var label = labels[index];
            long[]? stopped = mayStopEarly && walk.Wear(label.State, turn.Machine) > 0 ? [.. label.State] : null;
            if (!walk.Pass(label.State, turn, previous, job, stopsEarly: false) && stopped is not null)
            {
                walk.Pass(stopped, turn, previous, job, stopsEarly: true);
                labels.Add(new(stopped, new(turn, label.Stops)));
            }
        }
    }

    // In this order a state comes after all that beat it, and the cheapest come first.
    private static List<Label> Undominated(List<Label> labels, int most)
    {
        labels.Sort(
            (a, b) =>
                a.State[ShopWalk.OverrunSlot].CompareTo(b.State[ShopWalk.OverrunSlot]) is var sign and not 0
                    ? sign
                    : a.State.AsSpan().SequenceCompareTo(b.State)
        );
        var kept = new List<Label>();
        foreach (var label in labels)
        {
            if (kept.Count < most && !kept.Exists(other => ShopWalk.IsAtMost(other.State, label.State)))
            {
                kept.Add(label);
            }
        }

        return kept;
    }

    private sealed record Label(long[] State, StopList? Stops);

    private sealed class StopList(Turn last, StopList? earlier)
    {
        private readonly Turn last = last;
        private readonly StopList? earlier = earlier;

        public int Count { get; } = 1 + (earlier?.Count ?? 0);

        public IEnumerable<Turn> All()
        {
            for (var rest = this; rest is not null; rest = rest.earlier)
            {
                yield return rest.last;
            }
        }
    }
}
