using System.Runtime.CompilerServices;
using static FlowShopMip.Problems.StateLayout;

namespace FlowShopMip.Solvers;

/// <summary>
/// Appends jobs to the states of <see cref="ShopWalk"/>. A way has a bit for each machine that may stop early, set if
/// it does.
/// </summary>
internal sealed class ForwardRules : ShopRules, ILayerRules
{
    public const ShopFeatures Supported = FeatureSets.FreeFlow | FeatureSets.Line;

    private readonly StateLayout layout;
    private readonly ShopWalk walk;
    private readonly ShopBound bound;
    private readonly PricedBound? prices;
    private readonly int[] earlyStoppers;
    private readonly bool[] stopsEarly;
    private readonly long[] scratch;

    // A pass for a largest cost only asks whether any is below the cutoff, so there the cost so far does not count.
    private readonly bool comparesCost;

    public ForwardRules(BoundTables tables, TimePrices? prices)
        : base(tables.Shop, isBackward: false)
    {
        layout = Shop.States;
        walk = new(Shop);
        bound = new(tables);
        this.prices = prices is null ? null : new(prices);
        earlyStoppers = Shop.MachinesWhere(machine => machine.MayStopEarly);
        stopsEarly = new bool[earlyStoppers.Length == 0 ? 0 : Shop.MachineCount];
        scratch = new long[(earlyStoppers.Length + 1) * StateLength];
        comparesCost = !Shop.Goal.IsLargest;
    }

    public int StateLength => layout.Width;

    public void Start(Span<long> state) => state.Clear();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Enter(ulong placed, long cutoff)
    {
        TurnTo(placed, cutoff);
        prices?.Enter(Left);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Extend(ReadOnlySpan<long> state, int job, Candidates candidates) =>
        Place(state, new((byte)job, 0), firstOpenBit: 0, scratch, candidates);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Dominates(ReadOnlySpan<long> state, ReadOnlySpan<long> other) =>
        (!comparesCost || state[CostSlot] <= other[CostSlot]) && layout.IsNoFurtherOn(state, other);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Outlook Judge(ReadOnlySpan<long> state)
    {
        var cost = state[CostSlot];
        var priced = prices is null ? 0 : cost + prices.Closely(state);
        var toCome =
            priced >= Cutoff ? long.MaxValue : bound.ToCome(state, Left, comparesCost ? Cutoff - cost : Cutoff);
        if (toCome == long.MaxValue)
        {
            return new(toCome, toCome);
        }

        var least = Math.Max(priced, Shop.Goal.Combined(cost, toCome));
        var haste = (double)Times(state) / (layout.FirstWearSlot - FirstClockSlot) / (Shop.Horizon + 1);
        return new(Shop.Goal.Objective == Objective.MaxTardiness ? toCome : least, least + haste);
    }

    public int[] PlanOf(IReadOnlyList<Placement> placements) => PlanOf(placements, earlyStoppers, offset: 0);

    /// <summary>Places the job in the given way, and then with each further stop that may pay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(
        ReadOnlySpan<long> before,
        Placement placement,
        int firstOpenBit,
        Span<long> room,
        Candidates candidates
    )
    {
        var state = room[..before.Length];
        before.CopyTo(state);
        walk.Append(state, placement.Job, stopsEarly);

        // More stops only make it later.
        var cost = state[CostSlot];
        if (state[OverrunSlot] > 0 || cost >= Cutoff || (prices is not null && cost + prices.Roughly(state) >= Cutoff))
        {
            return;
        }

        for (var bit = firstOpenBit; bit < earlyStoppers.Length; bit++)
        {
            var machine = earlyStoppers[bit];
            if (walk.MayPayToStop(before, state, machine, placement.Job, WorkLeft[machine]))
            {
                stopsEarly[machine] = true;
                Place(
                    before,
                    placement with
                    {
                        Way = (byte)(placement.Way | (1 << bit)),
                    },
                    bit + 1,
                    room[before.Length..],
                    candidates
                );
                stopsEarly[machine] = false;
            }
        }

        long wear = 0;
        foreach (var worn in Wearing)
        {
            if (layout.Wear(state, worn) + WorkLeft[worn] <= Shop.Machines[worn].WorkLimit)
            {
                layout.ClearWear(state, worn);
            }

            wear += layout.Wear(state, worn);
        }

        layout.TidyPlaces(state);
        candidates.Add(state, placement, (comparesCost ? cost : 0) + Times(state) + (wear / 16));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Times(ReadOnlySpan<long> state)
    {
        long sum = 0;
        foreach (var time in state[FirstClockSlot..layout.FirstWearSlot])
        {
            sum += time;
        }

        return sum;
    }
}
