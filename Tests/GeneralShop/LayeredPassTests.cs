using static FlowShopMip.Tests.Shops;

namespace FlowShopMip.Tests;

public class LayeredPassTests
{
    [Fact]
    public void EachDirectionFindsTheOptimumJustBelowItsCutoff() => Sweep(0, 1200, mostJobs: 5);

    [Fact]
    [Trait("Needs", "Minutes")]
    public void EachDirectionFindsTheOptimumOfManyMoreShops() => Sweep(10_000, 12_000, mostJobs: 6);

    [Fact]
    public void ASetupPastTheHorizonPaysForNoTimeBeforeIt() => Sweep(19_465, 1, mostJobs: 6, flowsFreely: true);

    [Fact]
    public void ANarrowBeamAndTheFluidPricesLeaveValidBounds()
    {
        var narrow = 0;
        foreach (var (seed, shop, optimum) in Drawn(2000, 600).Where(drawn => drawn.Optimum is not null))
        {
            var run = new SolveRun(shop, new() { Threads = 1 }, new(shop));
            narrow += LayeredPass.Race(
                run,
                new LayeredPass(run, () => new ForwardRules(new(shop.Shop), null)) { Width = 1 + (seed % 2) }
            )
                ? 0
                : 1;
            Assert.True(shop.ObjectiveOf(run.Standing.Bound.Value) <= optimum.Value, $"seed {seed}");
            if (seed % 3 == 0)
            {
                Assert.True(shop.ObjectiveOf(FluidPrices.Bound(shop.Shop, run)) <= optimum.Value, $"seed {seed}");
            }
        }

        Assert.InRange(narrow, 100, 600);
    }

    [Fact]
    public void OnSeveralThreadsTheLayersAgreeWithTheTree()
    {
        var shared = 0;
        for (var index = 0; index < 18; index++)
        {
            var line = index % 2 / 2m;
            var shop = Mixed(
                11 - (2 * (index % 2)),
                Experiments.Selection.ObjectiveInTurn(index / 3),
                index,
                ("machines", 3),
                ("release-spread", 0.1m),
                ("tardiness-factor", 0.5m),
                ("kinds", index % 4 == 3 ? 4 : 0),
                ("skip-share", line / 3),
                ("min-wait-share", line),
                ("max-wait-share", line),
                ("buffer-share", line)
            );
            var (tree, tables) = (new SolveRun(shop, new() { Threads = 2 }, new(shop)), new BoundTables(shop.Shop));
            Assert.True(ExactSearch.Pass(tree, memo => new ShopTree(tables, tree, memo)));
            AssertFinds(shop, tree.Standing.Cost.Value, threads: 3, index);

            // Without a cutoff the layers are wide enough to be shared out.
            var run = new SolveRun(shop, new() { Threads = 3 }, new(shop));
            while (!run.ShouldStop)
            {
                var threads = 0;
                ILayerRules NewRules()
                {
                    shared += ++threads == 3 ? 1 : 0;
                    return new ForwardRules(tables, null);
                }

                Assert.True(LayeredPass.Race(run, new LayeredPass(run, NewRules)));
            }

            Assert.Equal(tree.Standing.Cost, run.Standing.Cost);
        }

        Assert.True(shared >= 12, $"{shared}");
    }

    [Fact]
    public void APassThatRunsOutOfMemoryProvesNothing()
    {
        var shop = (FlowShopInstance)
            Distribution.Of(ProblemNames.FlowShop).Draw(new(12) { Objective = Objective.TotalFlowTime }, seed: 1, 0);
        var run = new SolveRun(shop, new() { MemoryLimit = 100_000 }, new(shop));
        Assert.False(LayeredPass.Race(run, new LayeredPass(run, () => new ForwardRules(new(shop.Shop), null))));
        var solved = FlowShop.Solve(shop, run.Options);
        Assert.Equal(SolveStatus.Optimal, solved.Status);
        Assert.True(shop.ObjectiveOf(run.Standing.Bound.Value) < solved.Objective.Value);
    }

    [Fact]
    public void TheLatestReadyTimeIsTheLastFromWhichWorkEndsInTime()
    {
        var random = new SeededRandom(3);
        for (var draw = 0; draw < 400; draw++)
        {
            var periods = Vectors.Of(
                1 + random.Below(3),
                _ =>
                    random.Below(30) is var start
                        ? new Period(start, start + 1 + random.Below(5), random.Below(2) * (6 + random.Below(9)))
                        : default
            );
            var calendar = new Calendar(periods, resumes: draw % 2 == 0, mostKept: 100_000);
            var (end, length) = (random.Below(300), random.Below(12));
            var expected = Enumerable
                .Range(0, end + 1)
                .LastOrDefault(ready => calendar.Finish(ready, length) <= end, -1);
            Assert.Equal(expected, calendar.LatestReady(end, length));
        }
    }

    private static void Sweep(int first, int count, int mostJobs, bool flowsFreely = false)
    {
        foreach (
            var (seed, shop, optimum) in Drawn(first, count, mostJobs, flowsFreely)
                .Where(drawn => drawn.Shop.Infeasibility is null)
        )
        {
            var run = new SolveRun(shop, new() { Threads = 1 }, new(shop));
            Assert.True(LayeredPass.Race(run, new LayeredPass(run, () => new ForwardRules(new(shop.Shop), null))));
            Assert.True(optimum is null == run.Standing.IsInfeasible, $"seed {seed}");
            if (optimum is not null)
            {
                AssertFinds(shop, Enumeration.Optimum(shop), threads: 1, seed);
            }
        }
    }

    // With the cutoff one tick above the optimum, any bound or rule that cuts too much leaves nothing.
    private static void AssertFinds(FlowShopInstance shop, Cost optimum, int threads, int seed)
    {
        var tables = new BoundTables(shop.Shop);
        var plain = Pass(() => new ForwardRules(tables, null));
        if (shop.Shop.Goal.IsLargest && shop.Shop.UsesOnly(BackwardRules.Supported))
        {
            Pass(() => new BackwardRules(tables));
        }
        else if (TimePrices.Suits(shop.Shop) && (seed % 3 == 0 || shop.Shop.Horizon < 1000))
        {
            // Aimed above the optimum, so that tuning does not stop short of a fault.
            var aim = new SolveRun(shop, new(), new(shop));
            Starts.QuickPlans(aim);
            if (aim.Standing.Plan is null)
            {
                aim.Offer(plain);
            }

            var prices = new TimePrices(tables, seed % 2 == 0 ? plain : aim.Standing.Plan);
            prices.Improve(steps: seed % 60, aim);
            Pass(() => new ForwardRules(tables, prices));
        }

        int[] Pass(Func<ILayerRules> newRules)
        {
            var run = new SolveRun(shop, new() { Threads = threads }, new(shop));
            LayeredPass.Race(run, new LayeredPass(run, newRules) { Cutoff = optimum.Ticks + 1 });
            Assert.True(
                run.Standing.Cost == optimum && !(run.Standing.Bound.Value > optimum),
                $"seed {seed}, {newRules().GetType().Name}"
            );
            run.Standing.Close("search", run.Options);
            return run.Standing.Plan;
        }
    }
}
