using FlowShopMip.Heuristics;
using static FlowShopMip.Tests.Shops;

namespace FlowShopMip.Tests;

public class ShopSearchTests
{
    [Fact]
    public void TheTreeAloneEqualsEnumeration() => SweepTrees(0, 1000);

    [Fact]
    [Trait("Needs", "Minutes")]
    public void TheTreeAloneEqualsEnumerationOnManyMoreShops() => SweepTrees(1000, 20_000);

    [Fact]
    public void AutoAndSearchSettleEveryShopFeasibleOrNot()
    {
        var infeasible = 0;
        foreach (var (seed, shop, optimum) in Drawn(0, 300))
        {
            AssertSettles(optimum, Solve(shop, seed % 2 == 0 ? "auto" : "search"), seed);
            infeasible += optimum is null ? 1 : 0;
        }

        Assert.InRange(infeasible, 10, 100);
    }

    [Fact]
    public void TheBoundHoldsAfterEveryPrefix()
    {
        foreach (
            var (seed, instance, _) in Drawn(0, 1500, mostJobs: 4).Where(drawn => drawn.Shop.Infeasibility is null)
        )
        {
            var (shop, random) = (instance.Shop, new SeededRandom(seed));
            var (walk, bound, left) = (new ShopWalk(shop), new ShopBound(new(shop)), JobSet.Full(shop.JobCount));
            var order = JobOrders.Identity(shop.JobCount);
            random.Shuffle(order.AsSpan());
            var state = new long[shop.States.Width];
            for (var placed = 0; placed < order.Length && state[StateLayout.OverrunSlot] == 0; placed++)
            {
                Assert.True(
                    bound.Of(state, left, long.MaxValue) <= BestFrom(shop, state, order, placed),
                    $"seed {seed}"
                );
                walk.Append(state, order[placed]);
                left.Flip(order[placed]);
            }
        }
    }

    [Fact]
    public void ThreadsThatShareTheTreeAgreeWithTheSearch()
    {
        var shared = 0;
        for (var seed = 0; seed < 6; seed++)
        {
            var shop = Plain(
                seed,
                jobs: 13,
                machines: 6,
                objective: seed % 3 == 0 ? Objective.Makespan : Objective.TotalFlowTime
            );
            var run = new SolveRun(shop, new() { Threads = 3 }, new(shop));
            var tables = new BoundTables(shop.Shop);
            shared += WatchedTrees.PassIsShared(run, memo => new ShopTree(tables, run, memo)) ? 1 : 0;
            Assert.Equal(Solve(shop, "search").Objective, shop.ObjectiveOf(run.Standing.Cost.Value));
        }

        Assert.True(shared > 0);
    }

    [Fact]
    public void TaillardsAccelerationChangesNoInsertion()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var shop = Plain(seed, jobs: 12).Shop;
            Assert.Equal(
                Neh.Order(shop, Neh.Timed(shop, default), default),
                Neh.Order(shop, Neh.Accelerated(shop), default)
            );
        }
    }

    [Theory]
    [InlineData("palmer", "J2 J3 J1")]
    [InlineData("cds", "J2 J3 J1")]
    [InlineData("edd", "J3 J1 J2")]
    [InlineData("spt", "J1 J3 J2")]
    public void EachRuleSortsAsItsNameSays(string method, string order)
    {
        var jobs = Jobs("5,1,1 1,4,9 3,3,4").Zip([20m, 30m, 10m], (job, due) => job with { Due = due });
        var objective = method == "edd" ? Objective.MaxTardiness : Objective.Makespan;
        Assert.Equal(order.Split(' '), Solve(new FlowShopInstance([.. jobs], objective: objective), method).Sequence);
    }

    [Fact]
    public void AHeuristicWithoutAValidOrderSaysUnknown()
    {
        var jobs = Jobs("1,1,1 5,5,5");
        var shop = new FlowShopInstance([jobs[0], jobs[1] with { FinishBy = 15 }], objective: Objective.TotalFlowTime);
        var result = Solve(shop, "spt");
        Assert.Equal((SolveStatus.Unknown, null), (result.Status, result.Schedule));
        Assert.Contains("without a valid schedule", Assert.Single(result.Notes));
        AssertSettles(31m, Solve(shop, "auto"), "auto");
    }

    [Fact]
    public void LocalSearchKeepsItsCostInStepWithPlainEvaluation()
    {
        foreach (var (seed, shop, optimum) in Drawn(0, 200).Where(drawn => drawn.Optimum is not null))
        {
            var (moves, random) = (new ShopNeighbourhood(shop.Shop), new SeededRandom(seed));
            moves.Reset(ShopOrders.Edd(shop.Shop));
            for (var move = 0; move < 60; move++)
            {
                moves.TryMove(random, moves.Cost + random.Below(20));
                var cost = shop.Evaluate(moves.Plan());
                Assert.True(shop.Shop.Precedence.Allows(moves.Plan().AsSpan(0, shop.JobCount)), $"seed {seed}");
                Assert.True(cost == Cost.Invalid || cost.Value <= moves.Cost, $"seed {seed}");
                Assert.True(cost == Cost.Invalid || shop.ObjectiveOf(cost) >= optimum.Value, $"seed {seed}");
            }
        }
    }

    // From no schedule at all, so that no heuristic can hide a wrong cut.
    private static void SweepTrees(int first, int count)
    {
        foreach (var (seed, shop, optimum) in Drawn(first, count).Where(drawn => drawn.Shop.Infeasibility is null))
        {
            var run = new SolveRun(shop, new() { Threads = 1, MemoryLimit = seed % 5 == 0 ? 0 : 1 << 20 }, new(shop));
            Assert.True(ExactSearch.Pass(run, memo => new ShopTree(new(shop.Shop), run, memo)));
            Assert.True(optimum == run.Standing.Close("search", run.Options).Objective, $"seed {seed}");
        }
    }

    private static long BestFrom(Shop shop, long[] state, int[] order, int placed)
    {
        if (placed == order.Length)
        {
            return state[StateLayout.OverrunSlot] == 0 ? state[StateLayout.CostSlot] : long.MaxValue;
        }

        var (walk, best) = (new ShopWalk(shop), long.MaxValue);
        var limited = Enumerable
            .Range(0, shop.MachineCount)
            .Sum(machine => shop.Machines[machine].ChoosesStops ? 1 << machine : 0);
        foreach (var stops in Enumerable.Range(0, limited + 1).Where(stops => (stops & ~limited) == 0))
        {
            for (var next = placed; next < order.Length; next++)
            {
                long[] after = [.. state];
                int[] chosen = [.. order];
                JobOrders.Move(chosen, next, placed);
                var stopsEarly = Vectors.Of(shop.MachineCount, machine => (stops >> machine & 1) == 1);
                walk.Append(after, order[next], stopsEarly);
                best = Math.Min(best, BestFrom(shop, after, chosen, placed + 1));
            }
        }

        return best;
    }
}
