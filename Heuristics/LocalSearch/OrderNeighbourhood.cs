using System.Runtime.CompilerServices;
using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// Insertions and swaps in a common job order. A move is timed from the first position that it changes.
/// </summary>
internal sealed class OrderNeighbourhood<TShop, TState>(TShop shop) : INeighbourhood
    where TShop : struct, ISequencedShop<TState>
    where TState : struct
{
    private readonly int[] order = new int[shop.JobCount];
    private readonly TState[] before = new TState[shop.JobCount + 1];
    private readonly TState[] trial = new TState[shop.JobCount + 1];

    public double Cost { get; private set; }

    public int[] Plan() => [.. order];

    public void Reset(int[] plan)
    {
        plan.CopyTo(order, 0);
        before[0] = shop.Start;
        Retime(0, order.Length, double.MaxValue);
    }

    public void TryMove(SeededRandom random, double ceiling)
    {
        if (order.Length < 2)
        {
            return;
        }

        // A makespan is mostly decided at the two ends of the order.
        var from = random.Below(4) switch
        {
            0 => MovePositions.Small(random, order.Length),
            1 => order.Length - 1 - MovePositions.Small(random, order.Length),
            _ => random.Below(order.Length),
        };
        var to = random.Below(3) == 0 ? random.Below(order.Length) : MovePositions.Near(random, from, order.Length);
        var swaps = random.Below(2) == 0;
        MovePositions.Apply(order, swaps, from, to);
        if (!Retime(Math.Min(from, to), Math.Max(from, to) + 1, ceiling))
        {
            MovePositions.Apply(order, swaps, to, from);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Retime(int first, int unchangedFrom, double ceiling)
    {
        var (rules, state) = (shop, before[first]);
        for (var position = first; position < order.Length; position++)
        {
            if (position >= unchangedFrom && Cost + rules.LeastExcess(state, before[position]) > ceiling)
            {
                return false;
            }

            trial[position + 1] = state = rules.Append(state, order[position]);
        }

        var cost = rules.CostOf(state).Value;
        if (cost > ceiling)
        {
            return false;
        }

        trial.AsSpan(first + 1).CopyTo(before.AsSpan(first + 1));
        Cost = cost;
        return true;
    }
}
