using FlowShopMip.Heuristics;
using static FlowShopMip.Tests.Hybrids;

namespace FlowShopMip.Tests;

public class StageBoundTests
{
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

    [Theory]
    [InlineData(Objective.Makespan, 10)]
    [InlineData(Objective.TotalFlowTime, 30)]
    public void LikeMachinesShareTheirWork(Objective objective, int expected)
    {
        var shop = new HybridFlowShopInstance(Shops.Jobs("5 5 5 5"), [ShopStage.Of(null, 2)], objective);
        Assert.Equal((decimal)expected, shop.ObjectiveOf(StageBound.AtRoot(shop.Shop, 1, () => false)));
    }

    [Theory]
    [InlineData(256)]
    [InlineData(128)]
    [InlineData(0)]
    public void PricesRefuteNoCostThatAScheduleHas(int registerBits)
    {
        var drawn = Drawn(0, 400)
            .Where(it => it.Shop.Shop.Goal.IsLargest && it.Least != Cost.Invalid)
            .Select(it => it.Shop);
        var (stronger, met) = (0, 0);
        foreach (var (index, shop) in drawn.Concat(Enumerable.Range(0, 60).Select(Largest)).Index())
        {
            var (least, bound) = (Enumeration.Optimum(shop).Ticks, 0L);
            var prices = new StagePrices(shop.Shop, (2 * least) + 5, registerBits);
            prices.Raise(() => bound, mostSteps: 400, () => false, raised => bound = raised);
            Assert.True(bound <= least && !prices.Refutes(least), $"shop {index}: {bound} for {least}");
            stronger += bound > StageBound.AtRoot(shop.Shop, 100, () => false).Ticks ? 1 : 0;
            met += bound == least ? 1 : 0;
        }

        Assert.True(stronger >= 5 && met >= 50, $"{stronger} stronger, {met} met");
    }

    [Theory]
    [InlineData(256)]
    [InlineData(128)]
    [InlineData(0)]
    public void TheCheapestRouteIsTheLeastOfAllChoicesOfStarts(int registerBits)
    {
        const int Cells = 120;
        var (random, starts) = (new SeededRandom(3), new int[3]);
        var routes = LaneChoice.Use(new RouteMaker(3, Cells), StagePrices.MostCost, registerBits);
        for (var trial = 0; trial < 200; trial++)
        {
            // The highest prices make the running sums wrap round.
            var prices = Vectors.Of(3, _ => Vectors.Of(Cells, _ => random.Below(trial % 2 == 0 ? 3 : 78_000_000)));
            Array.ForEach([0, 1, 2], stage => routes.SetPrices(stage, prices[stage]));
            var lengths = Vectors.Of(3, _ => random.Below(10));
            var job = new GridJob(
                random.Below(60),
                [0, 1, 2],
                lengths,
                [0, lengths[0] + 1, lengths[0] + lengths[1] + 3]
            );
            var slack = random.Below(30);
            long CostOf(params int[] delays) =>
                delays
                    .Index()
                    .Sum(it =>
                        prices[it.Index]
                            .Skip(job.Release + job.Offsets[it.Index] + it.Item)
                            .Take(lengths[it.Index])
                            .Sum(price => (long)price)
                    );
            var costs =
                from last in Enumerable.Range(0, slack + 1)
                from second in Enumerable.Range(0, last + 1)
                from first in Enumerable.Range(0, second + 1)
                select CostOf(first, second, last);
            var least = routes.Find(job, slack, starts);
            Assert.Equal(costs.Min(), least);
            Assert.Equal(least, CostOf([.. starts.Select((start, step) => start - job.Release - job.Offsets[step])]));
        }
    }

    [Fact]
    public void PricesHoldOnACoarseGrid()
    {
        for (var seed = 1; seed < 12; seed += 2)
        {
            var plain = Plain(seed, jobs: 6, [2, 2, 2], scale: 1009);
            var shop = new HybridFlowShopInstance([.. plain.Jobs, new("odd", [1, 1, 1])], plain.Stages);
            var (least, bound) = (shop.CostOf(Solve(shop, "search").Objective.Value).Ticks, 0L);
            new StagePrices(shop.Shop, 2 * least, LaneChoice.RegisterBits).Raise(
                () => bound,
                500,
                () => false,
                raised => bound = raised
            );
            Assert.InRange(bound, 0.85 * least, least);
        }
    }
}
