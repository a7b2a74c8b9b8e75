namespace FlowShopMip.Problems;

/// <summary>
/// Where to stop, for a given order. Choice by choice it keeps every state that no other beats in all of its numbers, so it
/// is exact unless more of them arise than it can afford.
/// </summary>
internal static class StopPlacement
{
    private const double FullEffort = 1e9;
    private const int OpenStatesPerKept = 8;

    /// <param name="shop">The shop.</param>
    /// <param name="order">The job order.</param>
    /// <param name="share">The share of the usual effort to spend, which is about a second at most.</param>
    public static (int[] Plan, bool IsBest) Best(Shop shop, int[] order, double share = 1)
    {
        var choosers = shop.MachinesWhere(machine => machine.MayStopEarly);
        if (choosers.Length == 0)
        {
            return (order, true);
        }

        var (walk, layout) = (new ShopWalk(shop), shop.States);
        var effort = share * FullEffort / order.Length / choosers.Length;
        var mostStates = (int)Math.Max(1, Math.Min(Math.Sqrt(effort / 4), effort / 40 / layout.Width));
        var workLeft = Array.ConvertAll(shop.Machines, machine => machine.P.Sum());
        List<Label> labels = [new([], new long[layout.Width], null)];
        var isBest = true;
        foreach (var (position, job) in order.Index())
        {
            labels = labels.ConvertAll(label => Placed(label.State, label.Stops));
            foreach (var machine in choosers)
            {
                workLeft[machine] -= shop.Machines[machine].P[job];
                for (var index = labels.Count - 1; index >= 0; index--)
                {
                    if (
                        labels[index] is var label
                        && walk.MayPayToStop(label.Before, label.State, machine, job, workLeft[machine])
                    )
                    {
                        labels.Add(Placed(label.Before, new(new(position, machine), label.Stops)));
                    }
                }

                // A state with choices still open may be beaten and yet lead to one that is not.
                if (machine == choosers[^1] || labels.Count > OpenStatesPerKept * mostStates)
                {
                    labels = Undominated(layout, labels, mostStates + 1);
                    isBest &= machine == choosers[^1] && labels.Count <= mostStates;
                    labels = [.. labels.Take(mostStates)];
                }
            }

            Label Placed(long[] before, StopList? stops)
            {
                Span<bool> stopsEarly = stackalloc bool[shop.MachineCount];
                for (var stop = stops; stop?.Last.Position == position; stop = stop.Earlier)
                {
                    stopsEarly[stop.Last.Machine] = true;
                }

                long[] state = [.. before];
                walk.Append(state, job, stopsEarly);
                layout.TidyPlaces(state);
                return new(before, state, stops);
            }
        }

        var best = labels.MinBy(label =>
            (label.State[StateLayout.OverrunSlot], label.State[StateLayout.CostSlot], label.Stops?.Count ?? 0)
        )!;
        return (ShopPlan.Of(shop, order, best.Stops?.All() ?? []), isBest);
    }

    // In this order a state comes after all that beat it, and the cheapest come first.
    private static List<Label> Undominated(StateLayout layout, List<Label> labels, int most)
    {
        labels.Sort(
            (a, b) =>
                a.State[StateLayout.OverrunSlot].CompareTo(b.State[StateLayout.OverrunSlot]) is var sign and not 0
                    ? sign
                    : a.State.AsSpan().SequenceCompareTo(b.State)
        );
        var kept = new List<Label>();
        foreach (var label in labels)
        {
            if (kept.Count < most && !kept.Exists(other => layout.IsAtMost(other.State, label.State)))
            {
                kept.Add(label);
            }
        }

        return kept;
    }

    /// <summary>The states before and after the job in hand.</summary>
    private sealed record Label(long[] Before, long[] State, StopList? Stops);

    private sealed class StopList(Turn last, StopList? earlier)
    {
        public Turn Last { get; } = last;

        public StopList? Earlier { get; } = earlier;

        public int Count { get; } = 1 + (earlier?.Count ?? 0);

        public IEnumerable<Turn> All()
        {
            for (var rest = this; rest is not null; rest = rest.Earlier)
            {
                yield return rest.Last;
            }
        }
    }
}
