using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// Balances the two loads: operations are ranked by how much better machine 1 suits them, and machine 1 takes them in
/// that order until the loads cross. This rounds the linear relaxation of the load problem.
/// </summary>
internal sealed class LoadSplit
{
    public LoadSplit(VersatileShop shop)
    {
        var on1 = Vectors.Of(2 * shop.JobCount, index => shop.Time(index / 2, index % 2, 0));
        var on2 = Vectors.Of(2 * shop.JobCount, index => shop.Time(index / 2, index % 2, 1));
        var machines = Vectors.Of(on1.Length, index => on2[index] == VersatileShop.Impossible ? 0 : 1);
        long load1 = 0,
            load2 = 0;
        for (var index = 0; index < on1.Length; index++)
        {
            (machines[index] == 0 ? ref load1 : ref load2) += machines[index] == 0 ? on1[index] : on2[index];
        }

        Weight1 = load1 > load2 ? 1 : 0;
        foreach (var index in JobOrders.DescendingRatio(on2, on1))
        {
            if (load1 < load2 && machines[index] == 1 && on1[index] != VersatileShop.Impossible)
            {
                if (load1 + on1[index] >= load2 - on2[index])
                {
                    Weight1 = (double)on2[index] / (on1[index] + on2[index]);
                    machines[index] = load1 + on1[index] < load2 ? 0 : 1;
                    break;
                }

                (machines[index], load1, load2) = (0, load1 + on1[index], load2 - on2[index]);
            }
        }

        Routes = Vectors.Of(shop.JobCount, job => VersatileShop.RouteOf(machines[2 * job], machines[(2 * job) + 1]));
    }

    public Route[] Routes { get; }

    /// <summary>
    /// The weight of machine 1's load, from 0 to 1, at which the operation at the split is indifferent.
    /// </summary>
    public double Weight1 { get; }
}
