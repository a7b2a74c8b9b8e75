using static FlowShopMip.Problems.StateLayout;

namespace FlowShopMip.Problems;

/// <summary>
/// Where to stop, for a given order. Choice by choice it keeps every state that no other beats in all of its numbers,
/// so it is exact unless more of them arise than it can afford.
/// </summary>
internal sealed class StopPlacement
{
    /// <summary>With these, states can be compared before their job is through.</summary>
    public const ShopFeatures MidwaySupported = FeatureSets.OneWay;

    private const double FullEffort = 1e9;
    private const int OpenStatesPerKept = 8;

    private readonly Shop shop;
    private readonly StateLayout layout;
    private readonly ShopWalk walk;
    private readonly int[] choosers;
    private readonly int mostStates;
    private readonly long[] workLeft;
    private readonly bool[] stopsEarly;
    private List<Label> labels;
    private bool isBest = true;

    private StopPlacement(Shop shop, int[] choosers, double share)
    {
        (this.shop, this.choosers, layout, walk) = (shop, choosers, shop.States, new(shop));
        var effort = share * FullEffort / shop.JobCount / choosers.Length;
        mostStates = (int)Math.Max(1, Math.Min(Math.Sqrt(effort / 4), effort / 40 / layout.Width));
        workLeft = Array.ConvertAll(shop.Machines, machine => machine.P.Sum());
        stopsEarly = new bool[shop.MachineCount];
        labels = [new([], new long[layout.Width], null)];
    }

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

        var placement = new StopPlacement(shop, choosers, share);
        foreach (var (position, job) in order.Index())
        {
            placement.Append(position, job);
        }

        var best = placement.labels.MinBy(it => (it.State[OverrunSlot], it.State[CostSlot], it.Stops?.Count ?? 0))!;
        return (ShopPlan.Of(shop, order, best.Stops?.All() ?? []), placement.isBest);
    }

    private void Append(int position, int job)
    {
        labels = labels.ConvertAll(label => Placed(label.State, label.Stops, position, job));
        foreach (var machine in choosers)
        {
            var count = labels.Count;
            workLeft[machine] -= shop.Machines[machine].P[job];
            for (var index = 0; index < count; index++)
            {
                var (before, after, stops) = labels[index];
                if (walk.MayPayToStop(before, after, machine, job, workLeft[machine]))
                {
                    labels.Add(Placed(before, new(new(position, machine), stops), position, job));
                }
            }

            if (machine == choosers[^1])
            {
                KeepUndominated(label => label.State);
            }
            else if (labels.Count > count && shop.UsesOnly(MidwaySupported))
            {
                KeepUndominated(label => Midway(label, machine));
            }
            else if (labels.Count > OpenStatesPerKept * mostStates)
            {
                // A state with choices still open may be beaten and yet lead to one that is not.
                KeepUndominated(label => label.State);
                isBest = false;
            }
        }
    }

    private Label Placed(long[] before, StopList? stops, int position, int job)
    {
        Array.Clear(stopsEarly);
        for (var stop = stops; stop?.Last.Position == position; stop = stop.Earlier)
        {
            stopsEarly[stop.Last.Machine] = true;
        }

        long[] state = [.. before];
        walk.Append(state, job, stopsEarly);
        layout.TidyPlaces(state);
        return new(before, state, stops);
    }

    /// <summary>The state when the job has passed this machine and no later one.</summary>
    private long[] Midway(Label label, int passed)
    {
        long[] state = [.. label.Before];
        for (var machine = 0; machine <= passed; machine++)
        {
            layout.SetMachine(state, machine, layout.Machine(label.State, machine));
        }

        return state;
    }

    // In this order a state comes after all that beat it, and the cheapest come first.
    private void KeepUndominated(Func<Label, long[]> stateOf)
    {
        var states = labels.ConvertAll(label => (State: stateOf(label), Label: label));
        states.Sort(
            (a, b) =>
                a.State[OverrunSlot].CompareTo(b.State[OverrunSlot]) is var sign and not 0
                    ? sign
                    : a.State.AsSpan().SequenceCompareTo(b.State)
        );
        var kept = new List<long[]>();
        labels.Clear();
        foreach (var (state, label) in states.Where(it => !kept.Exists(other => layout.IsAtMost(other, it.State))))
        {
            if (kept.Count == mostStates)
            {
                isBest = false;
                return;
            }

            kept.Add(state);
            labels.Add(label);
        }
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
