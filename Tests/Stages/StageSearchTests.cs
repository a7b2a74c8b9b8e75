using FlowShopMip.Heuristics;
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
    public void NoBoundPassesTheOptimum()
    {
        var met = 0;
        foreach (var (seed, shop, least) in Drawn(0, 400).Where(drawn => drawn.Shop.Infeasibility is null))
        {
            var bound = StageBound.AtRoot(shop.Shop, arrivals: 100, () => false);
            Assert.False(bound > least, $"seed {seed}: {bound} for {least}");
            met += bound == least ? 1 : 0;
        }

        Assert.InRange(met, 100, 350);
    }

    [Fact]
    public void EveryPlanOfAnOrderIsTimedAsTheCheckerMeasuresIt()
    {
        var valid = 0;
        foreach (var (seed, shop, least) in Drawn(0, 400).Where(drawn => drawn.Shop.Infeasibility is null))
        {
            foreach (var plan in ShopOrders.Quick(shop.Shop).SelectMany(order => StagePlans.Of(shop.Shop, order)))
            {
                if (shop.Evaluate(plan) is var cost && cost != Cost.Invalid)
                {
                    var timeline = shop.Timeline(plan);
                    var report = shop.Check(timeline);
                    Assert.True(
                        report.Objective == shop.ObjectiveOf(cost),
                        $"seed {seed}: {string.Join(' ', report.Violations)}"
                    );
                    Assert.False(cost < least, $"seed {seed}");
                    Assert.False(shop.Evaluate(shop.PlanOf(timeline)) > cost, $"seed {seed}");
                    valid++;
                }
            }
        }

        Assert.True(valid > 1000);
    }

    [Fact]
    public void MovesOfOperationsKeepTheirCostAndReachTheOptimum()
    {
        var (tried, reached) = (0, 0);
        foreach (var (seed, instance, least) in Drawn(0, 400))
        {
            var shop = instance.Shop;
            var start = StagePlans.JobByJob(shop, ShopOrders.Edd(shop));
            if (!shop.UsesOnly(StepNeighbourhood.Supported) || instance.Evaluate(start) == Cost.Invalid)
            {
                continue;
            }

            var (moves, random, best) = (new StepNeighbourhood(shop), new SeededRandom(seed), double.MaxValue);
            moves.Reset(start);
            for (var move = 0; move < 1500; move++)
            {
                moves.TryMove(random, move % 8 == 0 ? double.MaxValue : moves.Cost);
                Assert.True(instance.Evaluate(moves.Plan()).Value == moves.Cost, $"seed {seed}, move {move}");
                best = Math.Min(best, moves.Cost);
            }

            (tried, reached) = (tried + 1, reached + (best == least.Value ? 1 : 0));
        }

        Assert.InRange(reached, 0.95 * tried, tried);
        Assert.True(tried > 200);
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
