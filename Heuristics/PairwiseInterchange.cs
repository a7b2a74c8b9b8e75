using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

internal static class PairwiseInterchange
{
    /// <summary>
    /// Tries swapping every pair of positions once, keeps strict improvements, and says if there was one.
    /// </summary>
    public static bool Pass<TShop, TState>(TShop shop, int[] order, CancellationToken stop)
        where TShop : struct, ISequencedShop<TState>
        where TState : struct
    {
        var best = SequencedShop.Evaluate<TShop, TState>(shop, order);
        var (prefix, improved) = (shop.Start, false);
        for (var first = 0; first < order.Length - 1; first++)
        {
            for (var second = first + 1; second < order.Length && !stop.IsCancellationRequested; second++)
            {
                (order[first], order[second]) = (order[second], order[first]);
                var state = prefix;
                foreach (var job in order.AsSpan(first))
                {
                    state = shop.Append(state, job);
                }

                if (shop.CostOf(state) < best)
                {
                    (best, improved) = (shop.CostOf(state), true);
                }
                else
                {
                    (order[first], order[second]) = (order[second], order[first]);
                }
            }

            prefix = shop.Append(prefix, order[first]);
        }

        return improved;
    }
}
