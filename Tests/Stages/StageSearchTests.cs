using static FlowShopMip.Tests.Hybrids;

namespace FlowShopMip.Tests;

public class StageSearchTests
{
    [Fact]
    public void TheTreeAloneEqualsEnumeration() => SweepTrees(0, 400);

    [Fact]
    [Trait("Needs", "Minutes")]
    public void TheTreeAloneEqualsEnumerationOnManyMoreShops() => SweepTrees(400, 6000);

    [Fact]
    public void AutoAndSearchSettleEveryShopFeasibleOrNot()
    {
        var (infeasible, refused) = (0, 0);
        foreach (var (seed, shop, least) in Drawn(0, 200))
        {
            Shops.AssertSettles(Value(shop, least), FlowShop.Solve(shop, new() { Threads = 1 + (seed % 2) }), seed);
            infeasible += least == Cost.Invalid ? 1 : 0;
            if (shop.Shop.Uses(ShopFeatures.MaxWaits) && shop.Infeasibility is null)
            {
                AssertRefused(() => Solve(shop, "search"), "search does not support max waits");
                refused++;
            }
            else
            {
                Shops.AssertSettles(Value(shop, least), Solve(shop, "search"), seed);
            }
        }

        Assert.True(infeasible >= 5 && refused >= 5);
    }

    [Fact]
    public void DowntimeThatAllMachinesShareOnlyStretchesTheMakespan()
    {
        var stretched = 0;
        foreach (var (seed, drawn, _) in Drawn(0, 200))
        {
            DowntimePeriod[] shifts = [new(seed % 3, 2 + (seed % 4), Every: 9), new(20, 31)];
            var shop = new HybridFlowShopInstance(
                [
                    .. drawn.Jobs.Select(job =>
                        job with
                        {
                            Release = 0,
                            FinishBy = null,
                            MinWait = null,
                            MaxWait = null,
                        }
                    ),
                ],
                drawn.Layout.Grouped(
                    [
                        .. drawn.Machines.Select(it =>
                            it with
                            {
                                Downtime = shifts,
                                Resume = true,
                                MinWait = 0,
                                MaxWait = null,
                            }
                        ),
                    ]
                ),
                Objective.Makespan
            );
            if (SharedDowntime.Fits(shop) && shop.Jobs.All(job => job.P.Max() < 200))
            {
                Shops.AssertSettles(Value(shop, Enumeration.Optimum(shop)), Solve(shop, "search"), seed);
                stretched++;
            }
        }

        Assert.True(stretched > 100);
    }

    [Fact]
    public void TheOptimumMayNeedMoreThanOneJobOrder()
    {
        // With four machines, the two jobs end soonest if one overtakes the other.
        var shop = Of("1,4,4,1 4,1,1,4", 1, 1, 1, 1);
        Assert.Equal(14m, Solve(new FlowShopInstance(shop.Jobs), "search").Objective);
        Assert.Equal(12m, Solve(shop, "search").Objective);
    }

    [Fact]
    public void FreeOrdersOnSingleMachinesAreNeverWorseThanOneOrder()
    {
        var better = 0;
        foreach (var (seed, line, optimum) in Shops.Drawn(0, 1000))
        {
            if (
                line.Machines.All(machine => machine.Buffer is null)
                && line.OperationCount <= 10
                && optimum is not null
            )
            {
                var free = new HybridFlowShopInstance(
                    line.Jobs,
                    [.. line.Machines.Select(it => ShopStage.Of(null, 1, it))],
                    line.Objective
                );
                var result = Solve(free, "auto");
                Assert.True(result.Status == SolveStatus.Optimal && result.Objective <= optimum, $"seed {seed}");
                Assert.Equal(optimum, free.Check(Solve(line, "search").Schedule).Objective);
                better += result.Objective < optimum ? 1 : 0;
            }
        }

        Assert.True(better > 0);
    }

    private static void SweepTrees(int first, int count)
    {
        var (searched, infeasible) = (0, 0);
        foreach (var (seed, shop, least) in Drawn(first, count))
        {
            Assert.True(shop.Infeasibility is null || least == Cost.Invalid, $"seed {seed}");
            if (shop.Shop.UsesOnly(StageTree.Supported) && shop.Infeasibility is null)
            {
                var run = new SolveRun(shop, new() { Threads = 1, MemoryLimit = 0 }, new(shop));
                Assert.True(ExactSearch.Pass(run, _ => new StageTree(shop.Shop, StageTable.All(shop.Shop), run)));
                Assert.True(
                    (run.Standing.Cost ?? Cost.Invalid) == least,
                    $"seed {seed}: {run.Standing.Cost} for {least}"
                );
                Assert.Equal(Value(shop, least), run.Standing.Close("tree", run.Options).Objective);
                (searched, infeasible) = (searched + 1, infeasible + (least == Cost.Invalid ? 1 : 0));
            }
        }

        Assert.True(searched > count / 2 && infeasible < count / 8);
    }
}
