using FlowShopMip.Models;
using static FlowShopMip.Tests.Hybrids;
using static FlowShopMip.Tests.Shops;

namespace FlowShopMip.Tests;

public class StageModelTests
{
    public static TheoryData<string, Backend> Models => ShopModelTests.Models;

    [Theory]
    [MemberData(nameof(Models))]
    public void EveryModelSettlesEveryShopWarmAndCold(string method, Backend backend) =>
        Sweep(method, backend, 100 + (3 * (int)backend), method == "interval-cp" ? 20 : 3);

    [Theory]
    [Trait("Needs", "Minutes")]
    [MemberData(nameof(Models))]
    public void EveryModelSettlesDozensOfShopsWarmAndCold(string method, Backend backend) =>
        Sweep(method, backend, 120 + (25 * (int)backend), method == "interval-cp" ? 150 : 25);

    [Fact]
    public void AHintIsASolutionOfEitherModelAtItsPlansCost() => SweepHints(0, 40);

    [Fact]
    public void TheLpIsNeverAboveTheOptimum() => SweepLp(0, 60);

    [Fact]
    public void PoolsOfLikeMachinesAgreeWithTheSearch() => SweepPools(0, 12);

    [Theory]
    [InlineData(Objective.Makespan, 9)]
    [InlineData(Objective.TotalFlowTime, 28)]
    public void TheLpKnowsThatAStageHasFewMachines(Objective objective, int least)
    {
        ShopStage[] stages = [ShopStage.Of(null, 4), ShopStage.Of(null, 2)];
        var summary = FlowShop.Inspect(new HybridFlowShopInstance(Jobs("1,4 1,4 1,4 1,4"), stages, objective));
        Assert.Equal((decimal)least, summary.LpValue);
        Assert.Contains(summary.Variables, family => family.Name == "y_j_j_o");
    }

    [Fact]
    public void APoolHasNoVariablesForItsMachines()
    {
        var model = new StageIntervals(Of("1,2 3,4 5,6 7,8", 3, 2), new(ModelUse.Solve, Backend.CpSat)).Model.Model;
        Assert.Equal((2 * 4 * 2) + 1, model.Variables.Count);
        Assert.Equal(2, model.Constraints.Count(constraint => constraint.Cumulative is not null));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void AnOperationOfNoLengthCannotPassThroughBusyMachines(string method, Backend backend)
    {
        var jobs = Jobs("10 10 0");
        jobs[2] = jobs[2] with { Release = 4, FinishBy = 6 };
        var shop = new HybridFlowShopInstance(jobs, [ShopStage.Of(null, 2)]);
        AssertSettles(14m, FlowShop.Solve(shop, Cold(method, backend)), "one machine waits");
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void OperationsThatTieStillKeepAnAfter(string method, Backend backend)
    {
        // Without the link J2 would be set up first, and both would end at 5.
        var jobs = Jobs("0 0");
        jobs[0] = jobs[0] with { Release = 5 };
        jobs[1] = jobs[1] with { Setup = [5], After = ["J1"] };
        AssertSettles(10m, FlowShop.Solve(new HybridFlowShopInstance(jobs), Cold(method, backend)), "no circle");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ShiftsCostNoMoreVariablesOverALongerTime(bool resumes)
    {
        ShopMachine shifts = new() { Downtime = [new(8, 24, 24)], Resume = resumes };
        HybridFlowShopInstance From(decimal day) =>
            new(
                [.. Jobs("5 6 7").Select(job => job with { Release = 24 * day, Setup = [2] })],
                [ShopStage.Of(null, 2, shifts)]
            );
        int Size(decimal day) =>
            new StageIntervals(From(day), new(ModelUse.Solve, Backend.CpSat)).Model.Model.Variables.Count;
        Assert.Equal(Size(10), Size(300));
        AssertSettles(Enumerate(From(300)), FlowShop.Solve(From(300), Cold("interval-cp", Backend.CpSat)), "day 300");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ManyJobsAreProvedWhereTheStageBoundIsMet(bool isWarm)
    {
        var shop = Of(string.Join(' ', Enumerable.Repeat("3,2", 40)), 2, 2);
        AssertSettles(
            62m,
            FlowShop.Solve(shop, Cold("interval-cp", Backend.CpSat) with { WarmStart = isWarm }),
            isWarm
        );
    }

    [Fact]
    public void ModelsThatAreTooLargePointToAuto()
    {
        var jobs = Plain(1, 2000, [2]).Jobs;
        var shop = new HybridFlowShopInstance(jobs, [ShopStage.Of(null, 2, new() { Changeover = new(5) })]);
        var settings = new ModelSettings(ModelUse.Solve, Backend.CpSat);
        AssertRefused(() => IntervalFormulation.Of(shop, settings), "too large", "auto");
        AssertRefused(() => Formulations.Strong(shop, settings), "too large", "auto");
    }

    [Fact]
    public void TheIntervalSearchEndsWhenAnotherThreadHasSettledTheRun()
    {
        var shop = Plain(3, 30, [3, 3, 3], Objective.TotalFlowTime);
        var options = new SolveOptions
        {
            WarmStart = false,
            Threads = 1,
            TimeLimit = TimeSpan.FromMinutes(5),
        };
        var run = new SolveRun(shop, options, new(shop));
        var searcher = Workers.Start(() => IntervalCp.Method.Run(run));

        // The search is far from a proof, so a schedule can only have been offered while it goes on.
        Assert.True(SpinWait.SpinUntil(() => run.Standing.Cost is not null, TimeSpan.FromMinutes(2)));
        run.Standing.RaiseBound(run.Standing.Cost.Value, "another thread");
        Assert.True(searcher.Join(TimeSpan.FromMinutes(2)));
    }

    [Theory]
    [InlineData(Backend.Cbc)]
    [InlineData(Backend.Highs)]
    public void WhereWorkDoesNotResumeScipChecksTheOtherBackends(Backend backend)
    {
        ShopMachine rules = new() { Downtime = [new(4, 6)], Resume = false };
        var shop = new HybridFlowShopInstance(Jobs("3 3 3 3 3"), [ShopStage.Of(null, 2, rules)]);
        var result = FlowShop.Solve(shop, Cold("strong-mip", backend));
        AssertSettles(12m, result, "own rows");
        Assert.Contains(result.Notes, note => note.EndsWith("scip checked its answer.", StringComparison.Ordinal));
        using var model = MipModel.Strong(shop, backend);
        Assert.Equal("scip", FlowShop.SolveModel(model).Backend);
    }

    [Fact]
    public void AnExportSaysWhetherItTellsLikeMachinesApart()
    {
        var shop = Of("1,2 3,4 5,6", 2, 1);
        string Exported(bool keepsAll) =>
            Text(writer => FlowShop.Export(shop, writer, new() { DominanceCuts = !keepsAll }));
        Assert.Matches(@"dominance cuts: .*like machines(?s:.*)like_machines_j1_m2", Exported(keepsAll: false));
        Assert.DoesNotContain("like", Exported(keepsAll: true));
    }

    private static void Sweep(string method, Backend backend, int first, int count)
    {
        foreach (var (seed, shop, least) in Hybrids.Drawn(first, count))
        {
            foreach (var isWarm in new[] { true, false })
            {
                var result = FlowShop.Solve(shop, Cold(method, backend) with { WarmStart = isWarm });
                AssertSettles(Value(shop, least), result, $"seed {seed}, warm {isWarm}");
                Assert.True(least == Cost.Invalid || result.ProvedBy == method, $"seed {seed}, warm {isWarm}");
            }
        }
    }

    private static void SweepHints(int first, int count)
    {
        foreach (var (seed, shop, _) in Hybrids.Drawn(first, count).Where(drawn => drawn.Least != Cost.Invalid))
        {
            var run = new SolveRun(shop, new() { Threads = 1 }, new(shop));
            foreach (var plan in run.Catalog.QuickPlans(shop).Where(it => shop.Evaluate(it) != Cost.Invalid).Take(2))
            {
                var cost = shop.Evaluate(plan).Value;
                var settings = new ModelSettings(ModelUse.Solve, Backend.CpSat) { KnownCost = cost };
                var model = new StageIntervals(shop, settings);
                Assert.Equal(model.Model.Model.Variables.Count, model.Encode(plan).Count);
                IntervalCp.Hint(model.Model, model.Encode(plan));
                var solution = IntervalCp.Any(
                    model.Model,
                    new() { ["fix_variables_to_their_hinted_value"] = "true" },
                    run
                );
                Assert.True(solution is not null, $"seed {seed}");
                Assert.Equal(cost, IntervalGoal.Of(model.Model).ValueAt(index => solution[index]));

                using var linear = Formulations.Strong(shop, settings);
                var (matrix, values) = (MatrixReader.Read(linear.Program), linear.Encode(plan));
                double[] columns = [.. linear.Program.Variables.Select(variable => values[variable])];
                Assert.True(
                    Completion.Obeys(matrix, columns),
                    $"seed {seed}: {Completion.BrokenRow(matrix, columns)?.Name}"
                );
                Assert.Equal(cost, matrix.ObjectiveAt(columns));
            }
        }
    }

    private static void SweepLp(int first, int count)
    {
        foreach (var (seed, shop, least) in Hybrids.Drawn(first, count).Where(drawn => drawn.Least != Cost.Invalid))
        {
            var bound = RelaxationBounds.StrongLp.Compute(new(shop, new(), new(shop)));
            Assert.False(bound.Value.Contradicts(least), $"seed {seed}");
        }
    }

    // These have too many jobs to enumerate, and enough that heads, tails and energy decide.
    private static void SweepPools(int first, int count)
    {
        foreach (var seed in Enumerable.Range(first, count))
        {
            var random = new SeededRandom(seed);
            ShopMachine rules = new() { Downtime = seed % 3 == 0 ? [new(12, 17, 17)] : [], Resume = seed % 2 == 0 };
            var jobs = Vectors.Of(
                6,
                job => new ShopJob($"J{job}", Vectors.Of(3, _ => 1m + random.Below(9)))
                {
                    Setup = seed % 4 == 0 ? Vectors.Of(3, _ => (decimal)random.Below(3)) : null,
                    Due = seed % 5 == 0 ? random.Below(25) : null,
                }
            );
            var stages = Vectors.Of(3, _ => ShopStage.Of(null, 2 + random.Below(2), rules));
            var shop = new HybridFlowShopInstance(jobs, stages, seed % 5 == 0 ? Objective.MaxTardiness : null);
            var result = FlowShop.Solve(shop, Cold("interval-cp", Backend.CpSat) with { WarmStart = seed % 7 < 3 });
            AssertSettles(Solve(shop, "search").Objective, result, $"seed {seed}");
        }
    }

    private static SolveOptions Cold(string method, Backend backend) =>
        new()
        {
            Method = method,
            Backend = backend,
            WarmStart = false,
            Threads = 1,
        };
}
