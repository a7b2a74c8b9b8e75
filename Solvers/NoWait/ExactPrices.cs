using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// The simplex method's prices as whole numbers of tiny parts of a tick. Whatever they are, a round trip costs the
/// prices of all rows plus the reduced costs of its arcs, or more. That is summed exactly, so no rounding can mislead.
/// </summary>
internal sealed class ExactPrices
{
    private const int PartBits = 30;

    // Leaves room for sums over every job and every cut.
    private const double MostTicks = 1L << 54;

    private readonly Subproblem problem;
    private readonly CutIndex index;
    private readonly int kinds;
    private readonly Int128[] prices;

    /// <param name="problem">The arcs and cuts.</param>
    /// <param name="costs">Those of the arcs.</param>
    /// <param name="rounded">For leaving each kind, for entering each, and for each cut.</param>
    public ExactPrices(Subproblem problem, PricedDistances costs, double[] rounded)
    {
        (this.problem, kinds) = (problem, costs.Distances.Count);
        index = new(problem.Cuts, kinds);
        prices = new Int128[rounded.Length];
        Total = Parts(costs.Paid);
        for (var row = 0; row < prices.Length; row++)
        {
            // A cut is an upper limit, so only a price of 0 or less is valid for it.
            var isCut = row >= 2 * kinds;
            var ticks = double.IsNaN(rounded[row]) ? 0 : Math.Clamp(rounded[row], -MostTicks, isCut ? 0 : MostTicks);
            var whole = Math.Floor(ticks);
            prices[row] = Parts((long)whole) + (long)Math.Round((ticks - whole) * (1 << PartBits));
            Total +=
                prices[row] * (isCut ? problem.Cuts[row - (2 * kinds)].MostArcs : costs.Distances.Sizes[row % kinds]);
        }

        foreach (var arc in problem.Arcs)
        {
            var reduced = Reduced(arc.From, arc.To, arc.Cost);
            Total += reduced * (Int128.IsNegative(reduced) ? arc.Most : arc.Least);
        }
    }

    /// <summary>No round trip of the subproblem has a makespan of fewer parts.</summary>
    public Int128 Total { get; }

    public long Bound => TicksAbove(Total);

    public static Int128 Parts(long ticks) => (Int128)ticks << PartBits;

    /// <summary>Rounded up, and kept within a range that holds every makespan and in which two can be added.</summary>
    public static long TicksAbove(Int128 parts) =>
        (long)Int128.Clamp(-(-parts >> PartBits), long.MinValue / 4, long.MaxValue / 4);

    public long LeavingRoundedUp(int kind) => TicksAbove(prices[kind]);

    public long EnteringRoundedUp(int kind) => TicksAbove(prices[kinds + kind]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Int128 Reduced(int from, int to, long cost)
    {
        var reduced = Parts(cost) - prices[from] - prices[kinds + to];
        foreach (var cut in index.Holding(from, to))
        {
            reduced -= prices[(2 * kinds) + cut];
        }

        return reduced;
    }

    /// <summary>The subproblem without such uses of arcs as would lift <see cref="Bound"/> to a higher cutoff.</summary>
    public Subproblem Below(long cutoff)
    {
        var room = Parts(cutoff - 1) - Total;
        Arc[] arcs = [.. problem.Arcs];
        foreach (ref var arc in arcs.AsSpan())
        {
            var reduced = Reduced(arc.From, arc.To, arc.Cost);
            if (reduced * (arc.Most - arc.Least) > room)
            {
                arc = arc with { Most = arc.Least + (reduced > room ? 0 : (int)(room / reduced)) };
            }
        }

        return problem with
        {
            Arcs = arcs,
        };
    }
}
