using static FlowShopMip.Tests.BlockingShops;

namespace FlowShopMip.Tests;

public class BlockingBoundTests
{
    [Fact]
    public void GilmoreAndGomorySolveTwoMachinesWithBlocking()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var isTiny = seed < 150;
            var shop = Draw(seed, jobs: isTiny ? 1 + (seed / 2 % 6) : seed, machines: 2);
            var (order, makespan) = GilmoreGomory.Solve(shop.Shop.Machines[0].P, shop.Shop.Machines[1].P);
            Assert.Equal(JobOrders.Identity(shop.JobCount), order.Order());
            Assert.Equal(makespan, shop.Evaluate(order).Ticks);
            Assert.True(!isTiny || makespan == Enumeration.Optimum(shop).Ticks, $"seed {seed}");
        }
    }

    [Fact]
    public void NoBoundOnPairsOfMachinesExceedsTheOptimum()
    {
        foreach (var (shop, optimum) in Tiny)
        {
            Assert.InRange(MachinePairs.Bound(shop.Shop), 0, optimum);
            Assert.InRange(BlendedPairs.Bound(new(shop.Shop), Started(shop)).Value.Ticks, 0, optimum);
        }
    }

    [Fact]
    public void OnALargeShopPairsBeatLoadsAndBlendingBeatsPairs()
    {
        var shop = Draw(1, jobs: 80, machines: 8);
        var bounds = Catalog
            .For(shop)
            .Bounds.Where(bound => bound.Name != "strong-lp")
            .Select(bound => (bound.Compute(Started(shop)).Value.Ticks, bound.Name))
            .ToArray();
        Assert.Equal(["machine-loads", "machine-pairs", "blended-pairs"], bounds.Order().Select(bound => bound.Name));
    }

    [Fact]
    public void TheLeastAssignmentWithoutLoopsEqualsEnumeration()
    {
        var (random, run) = (new SeededRandom(1), Started(Draw(1, jobs: 2, machines: 2)));
        for (var trial = 0; trial < 300; trial++)
        {
            var count = 2 + (trial / 2 % 6);
            var costs = Vectors.Of(count, _ => Vectors.Of(count, _ => (long)random.Below(trial % 2 == 0 ? 3 : 99)));
            long Least(int row, int taken) =>
                row == count
                    ? 0
                    : Enumerable
                        .Range(0, count)
                        .Where(column => column != row && (taken & (1 << column)) == 0)
                        .Select(column => costs[row][column] + Least(row + 1, taken | (1 << column)))
                        .Append(int.MaxValue)
                        .Min();

            var columns = LeastAssignment.WithoutLoops(costs, run);
            Assert.Equal(JobOrders.Identity(count), columns.Order());
            Assert.DoesNotContain(columns.Index(), pair => pair.Index == pair.Item);
            Assert.Equal(Least(0, 0), columns.Select((column, row) => costs[row][column]).Sum());
        }
    }
}
