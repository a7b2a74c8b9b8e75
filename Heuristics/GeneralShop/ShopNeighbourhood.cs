using System.Runtime.CompilerServices;
using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// Insertions, swaps and early stops in a general shop. Moves keep every precedence. While jobs miss their finishBy
/// times, the cost is that overrun, above any valid schedule's; once they do not, no move may bring it back. In a
/// hybrid shop its plans are job orders, as <see cref="StageWalk"/> takes them.
/// </summary>
internal sealed class ShopNeighbourhood : INeighbourhood
{
    public const ShopFeatures Supported = FeatureSets.FreeFlow | FeatureSets.Line | StageWalk.Supported;

    private const long MostNumbersKept = 2_000_000;

    private readonly Shop shop;
    private readonly IJobWalk walk;
    private readonly int width;
    private readonly int[] order;
    private readonly int[] earlyStoppers;
    private readonly OverrunCosts costs;

    // Whether a machine stops before a job, at job · machines + machine. Empty if that never pays.
    private readonly bool[] stopsEarly;

    // The state before each stretch of so many positions, and last the final one. Only long rows need more than one.
    private readonly int stride;
    private readonly long[] before;
    private readonly long[] trial;

    public ShopNeighbourhood(Shop shop)
    {
        this.shop = shop;
        walk = IJobWalk.Of(shop);
        width = shop.States.Width;
        stride = (int)(1 + ((long)shop.JobCount * width / MostNumbersKept));
        order = new int[shop.JobCount];
        earlyStoppers = shop.MachinesWhere(machine => machine.MayStopEarly && walk is ShopWalk);
        stopsEarly = new bool[earlyStoppers.Length == 0 ? 0 : shop.JobCount * shop.MachineCount];
        before = new long[(2 + ((shop.JobCount - 1) / stride)) * width];
        trial = new long[before.Length];
        costs = new(shop);
    }

    public double Cost { get; private set; }

    public int[] Plan() =>
        ShopPlan.Tidy(
            shop,
            ShopPlan.Of(
                shop,
                order,
                earlyStoppers
                    .SelectMany(
                        _ => Enumerable.Range(1, order.Length - 1),
                        (machine, position) => new Turn(position, machine)
                    )
                    .Where(turn => StopsEarly(turn))
            )
        );

    public void Reset(int[] plan)
    {
        plan.AsSpan(0, order.Length).CopyTo(order);
        Array.Clear(stopsEarly);
        foreach (var turn in ShopPlan.EarlyStops(shop, plan).Where(turn => shop.Machines[turn.Machine].MayStopEarly))
        {
            StopsEarly(turn) = true;
        }

        Retime(0, order.Length, double.PositiveInfinity);
    }

    public void TryMove(SeededRandom random, double ceiling)
    {
        if (order.Length < 2)
        {
            return;
        }

        ceiling = costs.Ceiling(Cost, ceiling);
        if (earlyStoppers.Length > 0 && random.Below(6) == 0)
        {
            var turn = new Turn(1 + random.Below(order.Length - 1), earlyStoppers[random.Below(earlyStoppers.Length)]);
            StopsEarly(turn) ^= true;

            // A stop is added only for a gain, or they would pile up where they cost nothing.
            StopsEarly(turn) ^= !Retime(
                turn.Position,
                turn.Position + 1,
                StopsEarly(turn) ? Math.Min(ceiling, Cost - 1) : ceiling
            );
            return;
        }

        if (OrderMove.Draw(random, order, shop.Precedence) is { } move)
        {
            move.Apply(order);
            if (!Retime(Math.Min(move.From, move.To), Math.Max(move.From, move.To) + 1, ceiling))
            {
                move.Undo(order);
            }
        }
    }

    private ref bool StopsEarly(Turn turn) => ref stopsEarly[(order[turn.Position] * shop.MachineCount) + turn.Machine];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Retime(int first, int unchangedFrom, double ceiling)
    {
        var m = shop.MachineCount;
        var kept =
            walk.LooksBack ? 0
            : stride == 1 ? first
            : first / stride;
        ReadOnlySpan<long> state = before.AsSpan(kept * width, width);
        for (int position = kept * stride, row = kept; position < order.Length; row++)
        {
            if (costs.Of(state) > ceiling || (position >= unchangedFrom && CannotGain(state, row, ceiling)))
            {
                return false;
            }

            var next = trial.AsSpan((row + 1) * width, width);
            state.CopyTo(next);
            for (var end = Math.Min(order.Length, position + stride); position < end; position++)
            {
                var job = order[position];
                walk.Append(next, job, stopsEarly.Length == 0 ? [] : stopsEarly.AsSpan(job * m, m));
            }

            state = next;
        }

        if (costs.Of(state) > ceiling)
        {
            return false;
        }

        trial.AsSpan((kept + 1) * width).CopyTo(before.AsSpan((kept + 1) * width));
        Cost = costs.Of(state);
        return true;
    }

    // With no machine better off than before, the same jobs will add at least as much to a total as they did.
    private bool CannotGain(ReadOnlySpan<long> state, int row, double ceiling)
    {
        var old = before.AsSpan(row * width, width);
        return !shop.Goal.IsLargest
            && costs.IsValid(Cost)
            && Cost + (state[StateLayout.CostSlot] - old[StateLayout.CostSlot]) > ceiling
            && shop.States.IsAtMost(old, state, from: StateLayout.FirstClockSlot);
    }
}
