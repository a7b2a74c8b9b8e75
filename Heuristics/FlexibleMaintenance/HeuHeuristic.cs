using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>Lee and Kim's HEU: due-date order, improved by interchanges, as the seed of NEH insertion.</summary>
internal static class HeuHeuristic
{
    /// <summary>Insertion can end worse than its seed, so the better of the two is returned.</summary>
    public static int[] Plan(FlexibleMaintenanceInstance instance, CancellationToken stop)
    {
        var seed = DueDateRules.EarliestDueDate(instance.Shop);
        while (PairwiseInterchange.Pass<FlexibleShop, FlexibleState>(instance.Shop, seed, stop)) { }

        return instance.Cheapest(InsertOneByOne(instance, seed, stop), seed);
    }

    private static int[] InsertOneByOne(FlexibleMaintenanceInstance instance, int[] seed, CancellationToken stop)
    {
        int[] order = [.. seed];
        for (var placed = 1; placed < order.Length && !stop.IsCancellationRequested; placed++)
        {
            var partial = order.AsSpan(0, placed + 1);
            var (best, bestPosition, position) = (instance.Evaluate(partial), placed, placed);
            while (position > 0 && !stop.IsCancellationRequested)
            {
                JobOrders.Move(partial, position, --position);
                if (instance.Evaluate(partial) is var cost && cost < best)
                {
                    (best, bestPosition) = (cost, position);
                }
            }

            JobOrders.Move(partial, position, bestPosition);
        }

        return order;
    }
}
