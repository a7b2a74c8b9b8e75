using FlowShopMip.Heuristics;
using static FlowShopMip.Tests.BlockingShops;

namespace FlowShopMip.Tests;

public class BlockingSearchTests
{
    [Fact]
    public void MergingPassesFindTheOptimumFromAPoorStartInAnyLanes()
    {
        foreach (var (shop, optimum) in Tiny)
        {
            Assert.All(Registers, bits => AssertPassesProve(optimum, Started(shop), bits));
        }
    }

    [Fact]
    public void TheTwoEndedTreeWithBlockingEqualsEnumerationInAnyLanes()
    {
        foreach (var (index, (shop, optimum)) in Tiny.Index())
        {
            Assert.All(
                Registers,
                bits => Assert.Equal(optimum, ByTree(shop, bits, index % 4 == 0 ? long.MaxValue : optimum + 1))
            );
        }
    }

    // A schedule just above the optimum leaves the passes the least room, so it shows a row that is dropped wrongly.
    [Theory]
    [InlineData(11, 24)]
    public void PassesAgreeWithTheTreeUnderATightCutoff(int jobs, int count)
    {
        for (var seed = 0; seed < count; seed++)
        {
            var shop = Draw(seed, jobs, machines: 3 + (seed * 5 % 17));
            var (best, run) = (SolvedByTree(shop, 256), Started(shop, new() { Threads = 3 }));
            var optimum = best.UpperRank;
            for (var move = 0; move < jobs * jobs; move++)
            {
                int[] order = [.. best.Plan];
                JobOrders.Move(order, move / jobs, move % jobs);
                run.Offer(shop.Evaluate(order).Ticks > optimum ? order : run.Standing.Plan);
            }

            AssertPassesProve(optimum, run, Registers[seed % 3]);
        }
    }

    [Fact]
    [Trait("Needs", "Minutes")]
    public void PassesAgreeWithTheTreeOnHundredsOfThirteenJobShops() =>
        PassesAgreeWithTheTreeUnderATightCutoff(13, 300);

    // The middle layers have thousands of rows, so they are cut into parts, and into more for more threads.
    [Fact]
    public void PassesKeepTheSameRowsHoweverTheirLayersAreShared()
    {
        var shop = Draw(1, jobs: 16, machines: 6);
        (long Rows, long Bound) AfterTwoPasses(int threads)
        {
            var run = Started(shop, new() { Threads = threads });
            var passes = new MergingPasses(new(shop.Shop)).New(256);
            Assert.True(passes.Pass(run) && passes.Pass(run));
            return (run.Standing.Nodes, run.Standing.Bound.Value.Ticks);
        }

        var alone = AfterTwoPasses(threads: 1);
        Assert.InRange(alone.Rows, 200_000, long.MaxValue);
        Assert.Equal(alone, AfterTwoPasses(threads: 4));
    }

    [Theory]
    [InlineData(65_000)]
    [InlineData(4_294_900_000)]
    public void BlockingTimesThatJustFitTheirLanesDoNotOverflow(long largest)
    {
        for (var seed = 1; seed < 20; seed += 2)
        {
            var shop = Draw(seed, jobs: 6, machines: 4, largest / new PlainTimes(Draw(seed, 6, 4).Shop).Largest);
            var optimum = Enumeration.Optimum(shop).Ticks;
            Assert.Equal(optimum, ByTree(shop, 256));
            AssertPassesProve(optimum, Started(shop), 256);
        }
    }

    [Fact]
    public void PassesProveManyJobsOfFewKinds()
    {
        decimal[][] kinds =
        [
            [5, 1, 7, 2],
            [2, 8, 1, 6],
            [6, 3, 0, 4],
        ];
        var shop = Of(Vectors.Of(63, job => kinds[job % 3]));
        Assert.True(MergingPasses.Suit(new(shop.Shop)));
        Assert.Equal(SolveStatus.Optimal, Solve(shop, "search").Status);
    }

    [Fact]
    public void APassThatRunsOutOfMemoryOrIsCancelledClaimsNothing()
    {
        var shop = Draw(1, jobs: 16, machines: 10);
        SolveRun[] runs =
        [
            Started(shop, new() { MemoryLimit = 0 }),
            Started(shop, new() { MemoryLimit = 1_000_000 }),
            Started(shop) with
            {
                Token = new(canceled: true),
            },
        ];
        foreach (var run in runs)
        {
            Assert.False(new MergingPasses(new(shop.Shop)).New(256).Pass(run));
            Assert.Null(run.Standing.Bound);
        }
    }

    [Theory]
    [InlineData("auto", 1 << 30)]
    [InlineData("search", 1 << 30)]
    [InlineData("search", 0)]
    public void BlockingIsProvedWhateverTheMemory(string method, long memory)
    {
        for (var seed = 0; seed < 6; seed++)
        {
            var shop = Draw(seed, jobs: 11, machines: 2 + (2 * seed));
            var optimum = shop.ObjectiveOf(Cost.Exact(ByTree(shop, 0)));
            AssertProves(optimum, shop, new() { Method = method, MemoryLimit = memory }, seed);
        }
    }

    [Fact]
    public void ThePassesAgreeWithTheGeneralTreeOnBlocking()
    {
        for (var seed = 0; seed < 8; seed++)
        {
            var shop = Draw(seed, jobs: 9, machines: 3 + seed);
            var (general, tables) = (Started(shop), new BoundTables(shop.Shop));
            Assert.True(ExactSearch.Pass(general, memo => new ShopTree(tables, general, memo)));
            AssertPassesProve(general.Standing.UpperRank, Started(shop), 256);
        }
    }

    [Fact]
    public void TwoMachinesWithBlockingAreProvedAtAnySize() =>
        Assert.Equal(SolveStatus.Optimal, Solve(Draw(1, jobs: 25_000, machines: 2), "auto").Status);

    [Theory]
    [InlineData(300, 12)]
    [InlineData(40, 200)]
    public void ALargeBlockingShopGetsAScheduleAndABoundUnderATimeLimit(int jobs, int machines)
    {
        var result = FlowShop.Solve(Draw(1, jobs, machines), new() { TimeLimit = TimeSpan.FromSeconds(0.2) });
        Assert.Equal(SolveStatus.Feasible, result.Status);
        Assert.InRange(result.Bound.Value.ToDouble() / result.Objective.Value.ToDouble(), 0.5, 1);
    }

    private static long ByTree(FlowShopInstance shop, int registerBits, long ceiling = long.MaxValue) =>
        SolvedByTree(shop, registerBits, ceiling).UpperRank;

    private static Standing SolvedByTree(FlowShopInstance shop, int registerBits, long ceiling = long.MaxValue)
    {
        var run = new SolveRun(shop, new() { Threads = 1 }, new(shop));
        Assert.True(ExactSearch.Pass(run, _ => new TwoEndedTree(new(shop.Shop), run).New(registerBits), ceiling));
        return run.Standing;
    }

    private static void AssertPassesProve(long optimum, SolveRun run, int registerBits)
    {
        var passes = new MergingPasses(new(((FlowShopInstance)run.Instance).Shop)).New(registerBits);
        while (!run.Standing.IsProved)
        {
            Assert.True(passes.Pass(run));
            Assert.InRange(run.Standing.Bound.Value.Ticks, 0, optimum);
        }

        Assert.Equal(optimum, run.Standing.UpperRank);
    }
}
