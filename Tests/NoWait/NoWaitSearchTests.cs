using FlowShopMip.Heuristics;

namespace FlowShopMip.Tests;

public class NoWaitSearchTests
{
    [Fact]
    public void SearchAndAutoProveWhatEnumerationFindsAndTheAssignmentStaysBelowIt()
    {
        foreach (var (seed, shop) in NoWaitShops.Suited(0, 240, seed => 1 + (seed % 6)))
        {
            var optimum = Enumerate(shop);
            Shops.AssertSettles(optimum, Solve(shop, seed % 2 == 0 ? "search" : "auto"), seed);
            Assert.Equal(optimum, shop.ObjectiveOf(Cost.Exact(NoWaitShops.OptimumOverSets(shop))));
            Assert.Contains(NoWaitSearch.Bound.Name, Catalog.For(shop).Bounds.Select(bound => bound.Name));
            Assert.False(NoWaitSearch.Bound.Compute(NoWaitShops.BareRun(shop)) > shop.CostOf(optimum), $"Seed {seed}");
        }
    }

    [Fact]
    public void TwoMachinesAreProvedWithoutATreeWhateverTheirSetupsAndWaits()
    {
        foreach (var seed in Enumerable.Range(0, 150))
        {
            var shop = NoWaitShops.Awkward(seed, jobs: 2 + (seed % 9), machines: 2);
            var result = Solve(shop, "search");
            Shops.AssertSettles(shop.ObjectiveOf(Cost.Exact(NoWaitShops.OptimumOverSets(shop))), result, seed);
            Assert.True(shop.Shop.HasChangeovers || result.Nodes is null);
        }
    }

    [Fact]
    public void SearchAndTheBareTreeProveTheShortestPathOverSetsOfJobs() =>
        AssertTreesProve(first: 0, count: 100, jobs: 12);

    [Fact]
    [Trait("Needs", "Minutes")]
    public void SearchAndTheBareTreeProveTheShortestPathOverSetsOnThousandsOfShops() =>
        AssertTreesProve(first: 1000, count: 4000, jobs: 15);

    [Fact]
    public void ThreadsAndMemoryChangeNoOptimumOfAShopThatNeedsATree()
    {
        long nodes = 0;
        foreach (var seed in Enumerable.Range(0, 4))
        {
            var shop = NoWaitShops.Uniform(seed, jobs: 60, machines: 20);
            var alone = FlowShop.Solve(shop, new() { Threads = 1 });
            Shops.AssertSettles(alone.Objective, FlowShop.Solve(shop, new() { Threads = 4, Seed = 1 }), seed);
            Shops.AssertSettles(alone.Objective, FlowShop.Solve(shop, new() { Threads = 2, MemoryLimit = 0 }), seed);
            Assert.Equal((SolveStatus.Optimal, null), (alone.Status, alone.Versions.GetValueOrDefault("or-tools")));
            nodes += alone.Nodes ?? 0;
        }

        Assert.True(nodes > 8);
    }

    [Fact]
    public void ARunThatIsCancelledAtAnyGainKeepsAValidBound()
    {
        var shop = NoWaitShops.Uniform(seed: 1, jobs: 60, machines: 20);
        var optimum = shop.CostOf(Solve(shop, "search").Objective.Value);
        var isProved = false;
        for (var gains = 1; !isProved; gains++)
        {
            using var stop = new CancellationTokenSource();
            var standing = new Standing(shop, new CancellingAfter(gains, stop));
            var run = new SolveRun(shop, new() { Threads = 1 }, standing) { Token = stop.Token };
            run.Catalog.Find("search", run.Options).Run(run);
            Assert.InRange(optimum.Ticks, standing.Bound.Value.Ticks, standing.UpperRank);
            isProved = standing.IsProved;
        }
    }

    [Fact]
    public void ThousandsOfJobsOfAFewKindsAreProved() =>
        Assert.Equal(
            SolveStatus.Optimal,
            Solve(NoWaitShops.Uniform(3, jobs: 3000, machines: 8, kinds: 25), "auto").Status
        );

    [Fact]
    public void ShopsOfOneToThreeJobsOrOfNoTimeAtAllAreSolvedEvenWithoutTime()
    {
        string[] tables = ["0,0,0", "5,0,2", "0,0,0 0,0,0 0,0,0", "0,7,0 0,0,0 7,0,7", "1e12,1,1e12 1,1e12,0 1e12,0,3"];
        foreach (var jobs in tables)
        {
            var shop = new FlowShopInstance(Shops.Jobs(jobs), Vectors.Of(3, _ => new ShopMachine { MaxWait = 0 }));
            Shops.AssertSettles(Enumerate(shop), Solve(shop, "auto"), jobs);
            Assert.Equal(Enumerate(shop), Solve(shop, "local-search").Objective);
            Assert.NotNull(FlowShop.Solve(shop, new() { TimeLimit = TimeSpan.Zero }).Schedule);
        }
    }

    [Fact]
    public void LocalSearchRepeatsItselfAndComesWithinAFifthOfAPercent()
    {
        var shop = NoWaitShops.Uniform(seed: 2, jobs: 100, machines: 20);
        var options = new SolveOptions
        {
            Method = "local-search",
            Threads = 1,
            IterationLimit = 5000,
        };
        var result = FlowShop.Solve(shop, options);
        Assert.Equal(result.Sequence, FlowShop.Solve(shop, options).Sequence);
        Assert.InRange(result.Objective.Value.ToDouble() / Solve(shop, "search").Objective.Value.ToDouble(), 1, 1.002);
    }

    // The bare tree starts on every arc, under a poor schedule and without the assignment's prices.
    private static void AssertTreesProve(int first, int count, int jobs)
    {
        foreach (var (seed, shop) in NoWaitShops.Suited(first, count, seed => jobs - (seed % 4)))
        {
            var optimum = Cost.Exact(NoWaitShops.OptimumOverSets(shop));
            Shops.AssertSettles(shop.ObjectiveOf(optimum), Solve(shop, "search"), seed);

            var run = NoWaitShops.BareRun(shop, new() { Threads = 1 + (seed % 2), MemoryLimit = seed % 3 << 20 });
            var costs = PricedDistances.ByIdleTime(NoWaitShops.DistancesOf(shop));
            new BranchAndCut(costs, run, ceiling: optimum.Ticks).Explore(RelaxationOfTripsTests.Whole(costs));
            Assert.Equal((seed, optimum), (seed, run.Standing.Bound));
            new BranchAndCut(costs, run, ceiling: long.MaxValue).Explore(RelaxationOfTripsTests.Whole(costs));
            Assert.Equal((seed, optimum, optimum), (seed, run.Standing.Bound, run.Standing.Cost));
        }
    }

    private sealed class CancellingAfter(int gains, CancellationTokenSource stop) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value)
        {
            if (--gains == 0)
            {
                stop.Cancel();
            }
        }
    }
}
