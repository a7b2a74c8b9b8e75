using FlowShopMip.Experiments;

namespace FlowShopMip.Tests;

// Each tree looks just above the optimum, where any bound or rule that cuts too much leaves nothing.
public class HardShapeTests
{
    [Fact]
    public void MatchingPositionsToJobsIsValidAndExactForEqualTimes()
    {
        for (var index = 0; index < 150; index++)
        {
            var alike = index % 3 == 0 ? 1 : 0.8m;
            var instance = (JobCountMaintenanceInstance)Generated(
                "job-count-maintenance",
                6,
                index,
                ("min-time", 0),
                ("max-time", index % 2 == 0 ? 5 : 100),
                ("alike", alike),
                ("every1", 2),
                ("every2", 3)
            );
            var (optimum, paths) = (Enumeration.Optimum(instance), new PositionBound(instance.Shop));
            Assert.InRange(
                paths.AtRoot(),
                alike == 1 ? instance.Evaluate(paths.MatchedOrder()).Ticks : 0,
                optimum.Ticks
            );
            AssertFinds(instance, optimum, index, (run, memo) => new BothEndsTree(instance.Shop, run, memo));
        }
    }

    [Fact]
    public void TheEarlyGroupsFrontiersHoldEvenWhenThinned()
    {
        for (var index = 0; index < 200; index++)
        {
            var instance = (FixedDowntimeInstance)Generated(
                "fixed-downtime",
                6,
                index,
                ("min-time", 0),
                ("max-time", index % 2 == 0 ? 6 : 100),
                ("alike", 1),
                ("setup-share", 0.3m),
                ("down-machine", 2),
                ("max-start", 0.6m),
                ("min-end", 0.6m),
                ("max-end", 0.9m)
            );
            var (optimum, paths) = (Enumeration.Optimum(instance), new DowntimePaths(instance.Shop));
            var frontiers = PivotTree.Frontiers(
                paths,
                new(instance, new() { MemoryLimit = index % 3 == 0 ? 0 : 1 << 20 }, new(instance))
            );
            Assert.InRange(PivotTree.Bound(paths, frontiers), PivotTree.Bound(paths, null), optimum.Ticks);
            AssertFinds(instance, optimum, index, (run, memo) => new PivotTree(paths, frontiers, run, memo));
        }
    }

    [Theory]
    [InlineData("versatile-machines, makespan")]
    [InlineData("versatile-machines, mean flow time")]
    public void TwinsOnVersatileMachinesLoseNoOptimum(string problem)
    {
        for (var index = 0; index < 30; index++)
        {
            var instance = (VersatileMachinesInstance)Generated(
                problem,
                4,
                index,
                ("min-time", 0),
                ("max-time", index % 2 == 0 ? 4 : 30),
                ("kinds", 1 + (index % 3)),
                ("fixed-routes", index % 5 == 0 ? 1 : 0)
            );
            var (optimum, shop) = (Enumeration.Optimum(instance), instance.Shop);
            var prices = new MachineTimePrices(shop, Catalog.For(instance).QuickPlans(instance).First());
            AssertFinds(
                instance,
                optimum,
                index,
                (run, memo) =>
                    instance.Objective == Objective.Makespan
                        ? new RouteTree(shop, RouteChoices.Below(optimum.Ticks + 1, shop, new(shop), run), run)
                        : new DispatchTree(shop, prices, prices.Tables(), run, memo)
            );
        }
    }

    [Fact]
    public void ThePeriodTableAndTheSpanPricesHold() => SweepPeriods(0, 150);

    [Fact]
    [Trait("Needs", "Minutes")]
    public void TheyHoldOnManyMoreInstances() => SweepPeriods(1000, 1500);

    [Fact]
    public void TheTreesForFlatJobsLoseNoOptimum()
    {
        decimal[] rates = [0.001m, 0.1m, 2];
        var drawn = Enumerable
            .Range(0, 150)
            .Select(index =>
                Generated(
                    "deteriorating-jobs",
                    7,
                    index,
                    ("min-time", 0),
                    ("max-time", 100),
                    ("max-rate", rates[index % 3]),
                    ("alike", index % 2 * 0.9m)
                )
            );
        foreach (
            var (index, instance) in drawn
                .Concat(Awkward("deteriorating-jobs", 400).Select(awkward => awkward.Instance))
                .Index()
        )
        {
            var optimum = Enumeration.Optimum(instance);
            AssertFinds(
                instance,
                optimum,
                index,
                (run, memo) =>
                    new TailFirstTree(
                        ((DeterioratingJobsInstance)instance).Shop,
                        (1 + (index % 2)) * 1.01 * optimum.Value,
                        run,
                        memo
                    )
            );
            AssertFinds(
                instance,
                optimum,
                index,
                (run, memo) =>
                    new DeterioratingTree(((DeterioratingJobsInstance)instance).Shop, run, memo, blendsPaths: true)
            );
        }
    }

    [Fact]
    public void TheTwoDeterioratingTreesAgreeOnSeveralThreads()
    {
        var (forwardShared, backwardShared) = (false, false);
        for (var index = 0; index < 12; index++)
        {
            var instance = (DeterioratingJobsInstance)Generated(
                "deteriorating-jobs",
                13,
                index,
                ("max-time", 100),
                ("max-rate", index % 2 == 0 ? 0.01m : 0.2m),
                ("alike", 0.8m)
            );
            var (forward, backward) = (Started(instance, threads: 3), Started(instance, threads: 3));
            var longest = backward.Standing.Cost.Value.Value;
            forwardShared |= WatchedTrees.PassIsShared(
                forward,
                memo => new DeterioratingTree(instance.Shop, forward, memo)
            );
            backwardShared |= WatchedTrees.PassIsShared(
                backward,
                memo => new TailFirstTree(instance.Shop, longest, backward, memo)
            );
            Assert.Equal(1, backward.Standing.Cost.Value.Value / forward.Standing.Cost.Value.Value, 1e-9);
        }

        Assert.True(forwardShared && backwardShared);
    }

    [Fact]
    public void TheGeneratorDrawsTheShapes()
    {
        var kinds = (VersatileMachinesInstance)Generated(
            "versatile-machines, makespan",
            40,
            0,
            ("kinds", 3),
            ("slowdown", 2)
        );
        Assert.Equal(37, kinds.Shop.Twins.Pairs.Count());
        Assert.All(kinds.Jobs, job => Assert.Equal((2 * job.Op1M1, 2 * job.Op2M2), (job.Op1M2, job.Op2M1)));
        var periods = (FlexibleMaintenanceInstance)Generated(
            "flexible-maintenance",
            9,
            0,
            ("alike", 1),
            ("work-limit", 150),
            ("limit-per-stop", 3)
        );
        Assert.Equal((150, 50), (periods.Shop.WorkLimit, periods.Shop.StopLength));
        Assert.Equal(periods.Shop.P1, periods.Shop.P2);
        Assert.All(
            BenchmarkRows.Shapes.Concat(BenchmarkRows.Large),
            cell => Assert.Equal(cell.Jobs, cell.Draw(seed: 0, index: 1).JobCount)
        );
    }

    private static void SweepPeriods(int first, int count)
    {
        int[] longest = [3, 12, 60, 5000];
        for (var index = first; index < first + count; index++)
        {
            var most = longest[index % 16 == 15 ? 3 : index % 3];
            var instance = (FlexibleMaintenanceInstance)Generated(
                "flexible-maintenance",
                7,
                index,
                ("min-time", index % 5 < 2 ? 0 : most / 2),
                ("max-time", most),
                ("work-limit", most + 1 + (index % 4 * most / 3)),
                ("limit-per-stop", 1 + (index % 3)),
                ("tardiness-factor", 0.2m + (index % 4 * 0.2m))
            );
            var (optimum, shop, start) = (Enumeration.Optimum(instance), instance.Shop, Started(instance, threads: 1));
            Assert.InRange(
                new SpanPrices(shop, start.Standing.Plan).Improve(steps: 300, start).Ticks,
                0,
                optimum.Ticks
            );
            var (lags, periods) = (
                new LagTable(shop, new double[shop.JobCount]),
                PeriodTable.Suits(shop) ? new PeriodTable(shop, start.Standing.Plan) : null
            );
            lags.Improve(steps: 0, start);
            Assert.InRange(periods?.Improve(steps: most > 100 ? 1 : index % 90, start) ?? 0, 0, optimum.Ticks);
            AssertFinds(instance, optimum, index, (run, memo) => new BackwardTree(shop, lags, periods, run, memo));
        }
    }

    private static SolveRun Started(Instance instance, int threads)
    {
        var run = new SolveRun(instance, new() { Threads = threads }, new(instance));
        run.Offer(run.Catalog.QuickPlans(instance).First());
        return run;
    }

    private static void AssertFinds(
        Instance instance,
        Cost optimum,
        int index,
        Func<SolveRun, DominanceMemo, ISearchTree> newTree
    )
    {
        var run = Started(instance, threads: 1 + (index % 3));
        Assert.True(
            ExactSearch.Pass(
                run,
                memo => newTree(run, memo),
                optimum.IsExact ? optimum.Ticks + 1 : Cost.Real(optimum.Value * (1 + 1e-7)).Rank + 1
            )
        );
        Assert.True(optimum.Proves(run.Standing.Cost.Value), $"instance {index}");
    }
}
