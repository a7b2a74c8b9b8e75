using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// Appends jobs, for any mix of features. A state is that of <see cref="ShopWalk"/>, and then the last job. A way has a
/// bit for each machine that may stop early, set if it does.
/// </summary>
internal sealed class ForwardRules : ILayerRules
{
    public const ShopFeatures Supported = FeatureSets.FreeFlow;

    private readonly Shop shop;
    private readonly ShopWalk walk;
    private readonly ShopBound bound;
    private readonly PricedBound? prices;
    private readonly JobSet left;
    private readonly int[] earlyStoppers;
    private readonly int[] wearing;
    private readonly long[] workLeft;
    private readonly long[] scratch;

    // A pass for a largest cost only asks whether any is below the cutoff, so there the cost so far does not count.
    private readonly bool comparesCost;
    private long cutoff;
    private int position;

    public ForwardRules(BoundTables tables, TimePrices? prices)
    {
        shop = tables.Shop;
        walk = new(shop);
        bound = new(tables);
        this.prices = prices is null ? null : new(prices);
        left = new(shop.JobCount);
        earlyStoppers = shop.MachinesWhere(machine => machine.MayStopEarly);
        wearing = shop.MachinesWhere(machine => machine.ChoosesStops);
        workLeft = new long[shop.MachineCount];
        StateLength = walk.Width + 1;
        scratch = new long[(earlyStoppers.Length + 1) * StateLength];
        comparesCost = !shop.Goal.IsLargest;
        Prerequisites = Vectors.Of(shop.JobCount, job => JobSet.WordOf(shop.Precedence.Predecessors[job]));
        foreach (var (first, second) in shop.Twins.Pairs)
        {
            Prerequisites[second] |= 1UL << first;
        }
    }

    public int StateLength { get; }

    public ulong[] Prerequisites { get; }

    public void Start(Span<long> state) => state[^1] = Station.NoJob;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Enter(ulong placed, long cutoff)
    {
        this.cutoff = cutoff;
        position = BitOperations.PopCount(placed) - 1;
        left.Words[0] = ((1UL << shop.JobCount) - 1) & ~placed;
        foreach (var machine in wearing)
        {
            workLeft[machine] = left.SumOf(shop.Machines[machine].P);
        }

        prices?.Enter(left);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Extend(ReadOnlySpan<long> state, int job, Candidates candidates)
    {
        state.CopyTo(scratch);
        Pass(scratch, new((byte)job, 0), machine: 0, candidates);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Dominates(ReadOnlySpan<long> state, ReadOnlySpan<long> other) =>
        (!comparesCost || state[ShopWalk.CostSlot] <= other[ShopWalk.CostSlot])
        && walk.IsNoFurtherOn(state, other)
        && (!shop.HasChangeovers || shop.Family[state[^1]] == shop.Family[other[^1]]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Outlook Judge(ReadOnlySpan<long> state)
    {
        var cost = state[ShopWalk.CostSlot];
        var priced = prices is null ? 0 : cost + prices.Closely(state);
        var toCome =
            priced >= cutoff
                ? long.MaxValue
                : bound.ToCome(state, (int)state[^1], left, comparesCost ? cutoff - cost : cutoff);
        if (toCome == long.MaxValue)
        {
            return new(toCome, toCome);
        }

        var least = Math.Max(priced, shop.Goal.Combined(cost, toCome));
        var haste = (double)Clocks(state) / shop.MachineCount / (shop.Horizon + 1);
        return new(shop.Goal.Objective == Objective.MaxTardiness ? toCome : least, least + haste);
    }

    public int[] PlanOf(IReadOnlyList<Placement> placements) =>
        ShopPlan.Tidy(
            shop,
            ShopPlan.Of(
                shop,
                [.. placements.Select(it => (int)it.Job)],
                placements.SelectMany(
                    (it, k) =>
                        earlyStoppers
                            .Where((_, bit) => (it.Way >> bit & 1) == 1)
                            .Select(machine => new Turn(k, machine))
                )
            )
        );

    /// <summary>
    /// Takes the state at the start of the room on from this machine. A choice copies it to the next place.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pass(Span<long> room, Placement placement, int machine, Candidates candidates)
    {
        var state = room[..StateLength];
        var (previous, job) = ((int)state[^1], placement.Job);
        for (; machine < shop.MachineCount; machine++)
        {
            var turn = new Turn(position, machine);
            if (shop.Machines[machine].MayStopEarly && walk.HasChoice(state, turn, previous, job, workLeft[machine]))
            {
                var stopped = room[StateLength..];
                state.CopyTo(stopped);
                walk.Pass(stopped, turn, previous, job, stopsEarly: true);
                var way = placement.Way | (1 << Array.IndexOf(earlyStoppers, machine));
                Pass(stopped, placement with { Way = (byte)way }, machine + 1, candidates);
            }

            walk.Pass(state, turn, previous, job, stopsEarly: false);
        }

        walk.Charge(state, job);
        state[^1] = job;
        var cost = state[ShopWalk.CostSlot];
        if (
            state[ShopWalk.OverrunSlot] > 0
            || cost >= cutoff
            || (prices is not null && cost + prices.Roughly(state) >= cutoff)
        )
        {
            return;
        }

        long wear = 0;
        foreach (var worn in wearing)
        {
            if (walk.Wear(state, worn) + workLeft[worn] <= shop.Machines[worn].WorkLimit)
            {
                walk.SetWear(state, worn, 0);
            }

            wear += walk.Wear(state, worn);
        }

        candidates.Add(state, placement, (comparesCost ? cost : 0) + Clocks(state) + (wear / 16));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Clocks(ReadOnlySpan<long> state)
    {
        long sum = 0;
        foreach (var clock in state.Slice(ShopWalk.FirstClockSlot, shop.MachineCount))
        {
            sum += clock;
        }

        return sum;
    }
}
