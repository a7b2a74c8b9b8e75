namespace FlowShopMip.Tests;

public class SearchTests
{
    public static TheoryData<string> Problems => Labels();

    public static TheoryData<string, string> KnownOptima
    {
        get
        {
            var data = new TheoryData<string, string>();
            File.ReadLines(Path.Combine(Root, "Tests", "Cases", "optima.csv"))
                .Skip(1)
                .ToList()
                .ForEach(line => data.Add(line.Split(',')[0], line.Split(',')[1]));
            return data;
        }
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void SearchEqualsEnumerationWhateverItsMemory(string problem)
    {
        // Enumerating a general shop tries its stops too.
        var (count, mostJobs) = problem is ProblemNames.FlowShop or ProblemNames.HybridFlowShop ? (300, 5) : (700, 7);
        var drawn = Awkward(problem, count, mostJobs, mostVersatileJobs: 4);
        foreach (
            var (seed, instance, optimum) in drawn.Where(it =>
                it.Instance is not HybridFlowShopInstance { Shop: var shop } || shop.UsesOnly(StageSearch.Supported)
            )
        )
        {
            long[] memories = [0, 3000, 1 << 30];
            AssertProves(
                optimum,
                instance,
                new()
                {
                    Method = "search",
                    MemoryLimit = memories[seed % 3],
                    Threads = 1 + (seed % 2),
                },
                seed
            );
        }
    }

    // Local search finds most tiny optima before the tree starts, which would hide a tree that prunes too much.
    [Theory]
    [InlineData("job-count-maintenance")]
    [InlineData("fixed-downtime")]
    [InlineData("versatile-machines, mean flow time")]
    [InlineData("flexible-maintenance")]
    [InlineData("deteriorating-jobs")]
    public void EachTreeFindsTheOptimumFromAPoorStart(string problem)
    {
        foreach (var (seed, instance, optimum) in Awkward(problem, 700, mostJobs: 7, mostVersatileJobs: 4))
        {
            var run = new SolveRun(instance, new(), new(instance));
            run.Offer(run.Catalog.QuickPlans(instance).First());
            Assert.True(ExactSearch.Pass(run, TreeOf(run, steps: 1 + (seed % 40))));
            Assert.False(
                Agreement.Exceeds(run.Standing.Close("search", run.Options).Objective.Value, optimum),
                $"seed {seed}"
            );
        }
    }

    [Theory]
    [InlineData("job-count-maintenance", 25, "strong-mip")]
    [InlineData("fixed-downtime", 10, "strong-mip")]
    [InlineData("versatile-machines, makespan", 16, "strong-mip")]
    [InlineData("versatile-machines, mean flow time", 6, "interval-cp")]
    [InlineData("flexible-maintenance", 11, "strong-mip")]
    public void SearchEqualsAnotherMethodAtMiddleSizes(string problem, int jobs, string method)
    {
        for (var index = 0; index < 5; index++)
        {
            var instance = new Experiments.BenchmarkCell(CatalogOf(problem), jobs).Draw(seed: 3, index);
            AssertProves(Solve(instance, "search").Objective.Value, instance, new() { Method = method }, index);
        }
    }

    [Theory]
    [Trait("Needs", "Minutes")]
    [InlineData("flexible-maintenance", 15)]
    [InlineData("deteriorating-jobs", 18)]
    public void SearchEqualsThePapersOwnAtMiddleSizes(string problem, int jobs) =>
        SearchEqualsAnotherMethodAtMiddleSizes(problem, jobs, "paper-bnb");

    [Theory]
    [InlineData("versatile-machines, mean flow time", 18)]
    [InlineData("flexible-maintenance", 22)]
    [InlineData("deteriorating-jobs", 45)]
    public void ThreadsAFullMemoAndAnEarlyStopDoNotChangeTheTruth(string problem, int jobs)
    {
        for (var index = 0; index < 4; index++)
        {
            var instance = Generated(problem, jobs, index);
            var optimum = FlowShop.Solve(instance, new() { Threads = 1 }).Objective.Value;
            AssertProves(optimum, instance, new() { Threads = 5, MemoryLimit = 400_000 }, index);
            foreach (var nodeLimit in new[] { 1, 1000, 5000 })
            {
                var run = new SolveRun(instance, new() { Threads = 3 }, new(instance));
                run.Offer(run.Catalog.QuickPlans(instance).First());
                ExactSearch.Pass(run, TreeOf(run, steps: 1), nodeLimit: nodeLimit);
                Assert.False(Agreement.Exceeds(instance.ObjectiveOf(run.Standing.Bound.Value), optimum));
            }
        }
    }

    [Theory]
    [InlineData("versatile-machines, mean flow time", 10)]
    [InlineData("flexible-maintenance", 16)]
    [InlineData("deteriorating-jobs", 45)]
    public void ThreadsThatShareATreeAndItsMemoProveTheOptimum(string problem, int jobs)
    {
        var shared = 0;
        for (var index = 0; index < 4; index++)
        {
            var instance = Generated(problem, jobs, index);
            var optimum = FlowShop.Solve(instance, new() { Threads = 1 }).Objective.Value;
            var run = new SolveRun(instance, new() { Threads = 3 }, new(instance));
            run.Offer(run.Catalog.QuickPlans(instance).First());
            shared += WatchedTrees.PassIsShared(run, TreeOf(run, steps: 1)) ? 1 : 0;
            var result = run.Standing.Close("search", run.Options);
            Assert.Equal(SolveStatus.Optimal, result.Status);
            Assert.False(Agreement.Exceeds(result.Objective.Value, optimum), $"index {index}");
        }

        Assert.InRange(shared, 3, 4);
    }

    [Theory]
    [InlineData("job-count-maintenance", 300)]
    [InlineData("fixed-downtime", 100)]
    [InlineData("versatile-machines, makespan", 100)]
    [InlineData("versatile-machines, mean flow time", 14)]
    [InlineData("flexible-maintenance", 16)]
    public void TimesInTheBillionsAreProvedToo(string problem, int jobs)
    {
        var instance = Generated(problem, jobs, 0, ("max-time", 1_000_000_000));
        Assert.Equal(SolveStatus.Optimal, FlowShop.Solve(instance).Status);
    }

    [Theory]
    [MemberData(nameof(KnownOptima))]
    public void KnownOptimaAreProved(string file, string optimum)
    {
        var result = FlowShop.Solve(InstanceFile.Read(Path.Combine(Root, "Tests", "Cases", file)));
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(1, result.Objective.Value.ToDouble() / Numbers.ToDouble(optimum), 1e-9);
    }

    // Steep rates, since the tangent that these bounds use is flat until much growth is to come.
    [Fact]
    public void ThePathBoundsAreValidAtEveryNode()
    {
        for (var index = 0; index < 300; index++)
        {
            var shop = (
                (DeterioratingJobsInstance)Generated(
                    "deteriorating-jobs",
                    6,
                    index,
                    ("min-time", 0),
                    ("max-rate", 1 + (index % 12))
                )
            ).Shop;
            var bounds = new PathBounds(shop);
            PublishedSearchTests.Walk<DeterioratingShop, DeterioratingState>(
                new(shop, [], [new("paths", LeastChild)]),
                index
            );

            Cost LeastChild(in DeterioratingState state, JobSet jobs)
            {
                var least = double.MaxValue;
                bounds.Prepare(jobs);
                foreach (var job in jobs)
                {
                    least = Math.Min(least, bounds.After(job, shop.Append(state, job)));
                }

                return Cost.Real(least);
            }
        }
    }

    [Fact]
    public void TheMemoKeepsWithinItsLimitAndNeverInventsADominator()
    {
        using var memo = new DominanceMemo(50_000);
        var (random, seen, hits) = (new SeededRandom(1), new List<(ulong Key, long A, long B)>(), 0);
        for (var step = 0; step < 4000; step++)
        {
            var (key, a, b) = ((ulong)random.Below(500), random.Between(0, 9), random.Between(0, 9));
            if (memo.IsDominated([7, key], [a, b]))
            {
                hits++;
                Assert.Contains(seen, earlier => earlier.Key == key && earlier.A <= a && earlier.B <= b);
            }

            seen.Add((key, a, b));
        }

        Assert.InRange(memo.Bytes, 40_000, 50_000);
        Assert.InRange(hits, 100, 4000);
    }

    private static Func<DominanceMemo, ISearchTree> TreeOf(SolveRun run, int steps)
    {
        switch (run.Instance)
        {
            case JobCountMaintenanceInstance { Shop: var shop }:
                return memo => new BothEndsTree(shop, run, memo);
            case FixedDowntimeInstance { Shop: var shop }:
                var paths = new DowntimePaths(shop);
                return memo =>
                    shop.DownMachine == 2
                        ? new PivotTree(paths, steps % 2 == 0 ? PivotTree.Frontiers(paths, run) : null, run, memo)
                        : new TwoGroupTree(paths, TwoGroupTree.Frontiers(paths, run), run, memo);
            case VersatileMachinesInstance { Shop: var shop }:
                var prices = new MachineTimePrices(shop, run.Standing.Plan);
                prices.Improve(steps, run);
                var tables = prices.Tables();
                return memo => new DispatchTree(shop, prices, tables, run, memo);
            case FlexibleMaintenanceInstance { Shop: var shop }:
                var table = new LagTable(shop, new SlotPrices(shop, run).JobPrices());
                table.Improve(shop.P1.Sum() > 2000 ? 1 : steps, run);
                return memo => new BackwardTree(shop, table, null, run, memo);
            default:
                return memo => new DeterioratingTree(((DeterioratingJobsInstance)run.Instance).Shop, run, memo);
        }
    }
}
