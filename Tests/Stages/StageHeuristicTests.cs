using FlowShopMip.Heuristics;
using static FlowShopMip.Tests.Hybrids;

namespace FlowShopMip.Tests;

public class StageHeuristicTests
{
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
    public void EveryWayToTimeAnOrderKnowsTheCostOfItsPlan()
    {
        var valid = 0;
        foreach (var (seed, instance, _) in Drawn(0, 400).Where(drawn => drawn.Shop.Infeasibility is null))
        {
            var (shop, random) = (instance.Shop, new SeededRandom(seed));
            foreach (
                var dispatch in StageDispatch
                    .RulesFor(shop)
                    .Select(rule => new StageDispatch(shop, rule, thrift: seed % 3))
            )
            {
                Walk(dispatch, dispatch.StepsOf);
            }

            Walk(new ShopNeighbourhood(shop), order => StagePlans.JobByJob(shop, order));

            void Walk(INeighbourhood moves, Func<int[], int[]> stepsOf)
            {
                moves.Reset(ShopOrders.Edd(shop));
                for (var move = 0; move < 20; move++)
                {
                    moves.TryMove(random, move % 2 == 0 ? double.MaxValue : moves.Cost);
                    if (new OverrunCosts(shop).IsValid(moves.Cost))
                    {
                        // The walk does not start an operation sooner where that was only put off for another machine.
                        var cost = instance.Evaluate(stepsOf(moves.Plan())).Value;
                        Assert.True(
                            cost == moves.Cost || (cost < moves.Cost && shop.Uses(ShopFeatures.MaxWaits)),
                            $"seed {seed}"
                        );
                        valid++;
                    }
                }
            }
        }

        Assert.True(valid > 10_000);
    }

    [Fact]
    public void SweepsReportOnlyBetterPlansAndReachTheOptimum()
    {
        var (tried, reached) = (0, 0);
        for (var seed = 0; seed < 120; seed++)
        {
            var instance = Largest(seed);
            var start = StagePlans.JobByJob(instance.Shop, JobOrders.Identity(instance.JobCount));
            var (first, best) = (instance.Evaluate(start), instance.Evaluate(start));
            new StageSweeps(instance.Shop, new(seed)).Anneal(
                start,
                moves: 8000,
                mayHeat: seed % 2 == 0,
                () => false,
                plan =>
                {
                    var cost = instance.Evaluate(plan);
                    Assert.True(cost < best || cost.Ticks == 0, $"seed {seed}");
                    best = cost;
                }
            );
            var least = Enumeration.Optimum(instance);
            (tried, reached) = (tried + (first > least ? 1 : 0), reached + (first > least && best == least ? 1 : 0));
        }

        Assert.True(tried > 50 && reached > 0.7 * tried, $"{reached} of {tried}");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1_000_000_007)]
    public void AnOrderFromBothEndsComesCloseToTheOptimum(long scale)
    {
        var excesses = new List<double>();
        for (var seed = 0; seed < 12; seed++)
        {
            var plain = Plain(seed, jobs: 4 + (seed % 3), [2, 1 + (seed % 3), 3], scale: scale);
            var shop = new HybridFlowShopInstance([.. plain.Jobs, new("odd", [1, 1, 1])], plain.Stages);
            var order = new TwoEndedOrder(shop.Shop, JobOrders.Identity(shop.JobCount), new(seed));
            var found = shop.Check(shop.Timeline(order.Anneal(1000, () => false))).Objective.Value;
            excesses.Add((found.ToDouble() / Solve(shop, "search").Objective.Value.ToDouble()) - 1);
        }

        Assert.InRange(excesses.Min(), 0, 0);
        Assert.InRange(excesses.Average(), 0, 0.03);
    }

    [Theory]
    [InlineData(Objective.Makespan)]
    [InlineData(Objective.TotalFlowTime)]
    public void ASeedAndAnIterationLimitFixTheOutcome(Objective objective)
    {
        var shop = Plain(1, jobs: 30, [3, 2, 3, 2], objective);
        var options = new SolveOptions
        {
            Method = "local-search",
            Threads = 1,
            IterationLimit = 3000,
        };
        var result = FlowShop.Solve(shop, options);
        Assert.Equal(result.Schedule.Entries, FlowShop.Solve(shop, options).Schedule.Entries);
        Assert.True(result.Objective < Solve(shop, "spt").Objective);
    }
}
