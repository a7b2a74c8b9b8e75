using FlowShopMip.Models;
using static FlowShopMip.Tests.Shops;

namespace FlowShopMip.Tests;

public class ShopModelTests
{
    public static TheoryData<string, Backend> Models =>
        new()
        {
            { "strong-mip", Backend.Scip },
            { "strong-mip", Backend.CpSat },
            { "strong-mip", Backend.Highs },
            { "strong-mip", Backend.Cbc },
            { "interval-cp", Backend.CpSat },
        };

    [Theory]
    [MemberData(nameof(Models))]
    public void EveryModelSettlesEveryShopWarmAndCold(string method, Backend backend) =>
        Sweep(method, backend, 100 + (20 * (int)backend), 20);

    [Theory]
    [Trait("Needs", "Minutes")]
    [MemberData(nameof(Models))]
    public void EveryModelSettlesHundredsOfShopsWarmAndCold(string method, Backend backend) =>
        Sweep(method, backend, 200, 400);

    [Fact]
    public void CpSatsRoundingErrorDoesNotCostAProof() =>
        Sweep("interval-cp", Backend.CpSat, 408, 1, flowsFreely: true);

    [Theory]
    [InlineData(Backend.Cbc, 21_443)]
    [InlineData(Backend.Cbc, 25_991)]
    [InlineData(Backend.Highs, 23_173)]
    public void AShopThatMisleadsABackendStillGetsItsOptimum(Backend backend, int seed) =>
        Sweep("strong-mip", backend, seed, 1);

    [Theory]
    [MemberData(nameof(Models))]
    public void AUsersReleaseEqualsTheShopsOwn(string method, Backend backend) =>
        SweepReleases(method, backend, 12 * (int)backend, 12);

    [Theory]
    [Trait("Needs", "Minutes")]
    [MemberData(nameof(Models))]
    public void AUsersReleaseEqualsTheShopsOwnOnHundredsOfShops(string method, Backend backend) =>
        SweepReleases(method, backend, 100, 200);

    [Fact]
    public void AHintSetsEveryVariableOfTheIntervalModel()
    {
        foreach (var (seed, shop, _) in Drawn(0, 120).Where(drawn => drawn.Optimum is not null))
        {
            var plan = shop.PlanOf(Solve(shop, "search").Schedule);
            var model = new ShopIntervals(shop, new(ModelUse.Solve, Backend.CpSat));
            Assert.Equal(model.Model.Model.Variables.Count, model.Encode(plan).Count);
            IntervalCp.Hint(model.Model, model.Encode(plan));
            var solution = IntervalCp.Any(
                model.Model,
                new() { ["fix_variables_to_their_hinted_value"] = "true" },
                new(shop, new() { Threads = 1 }, new(shop))
            );
            Assert.True(solution is not null, $"seed {seed}");
            Assert.Equal(shop.Evaluate(plan).Value, IntervalGoal.Of(model.Model).ValueAt(index => solution[index]));
        }
    }

    [Fact]
    public void AShopWithoutAFeaturePaysNothingForIt()
    {
        using var model = MipModel.Strong(new FlowShopInstance(Jobs("1,2,3 4,5,6 7,8,9 1,1,1")));
        var matrix = model.State.Snapshot();
        Assert.Equal((4 * 4) + (3 * 4), matrix.Columns.Length);
        Assert.Equal((2 * 4) + (3 * 4) + (2 * 4), matrix.Rows.Length);
    }

    [Fact]
    public void AUserCanPlaceAStopAndMakeAJobWaitThroughDowntime()
    {
        ShopMachine[] machines = [new(), new() { Maintenance = new StopsByWork(100, 3), Downtime = [new(10, 20)] }];
        using var model = MipModel.Strong(new FlowShopInstance(Jobs("1,4 1,4"), machines));
        model.Add(model.StopsAfter(1, machine: 2) == 1);
        model.Add(model.EndAt(1, 2) >= 8.5);
        var result = FlowShop.SolveModel(model);
        AssertSettles(25.5m, result, "stop");
        Assert.Equal(2, result.Schedule.Entries.Count(entry => entry.Kind == EntryKind.Maintenance));
    }

    [Fact]
    public void TheIntervalModelSpeaksOfOrderAndStops()
    {
        ShopMachine[] machines = [new() { Maintenance = new StopsByWork(100, 3) }, new(), new()];
        var model = ShopIntervalModel.Build(new(Jobs("1,4,1 4,1,1 2,2,2"), machines));
        model.Model.AddBoolAnd([model.IsBefore("J2", "J1"), model.StopsBefore("J1", 1)]);
        model.Model.Add(model.PositionOf("J3") == 3);
        var result = FlowShop.SolveIntervalModel(model);
        AssertSettles(16m, result, "order");
        Assert.Equal(["J2", "J1", "J3"], result.Sequence);
        Assert.Throws<NotSupportedException>(() => model.StopsBefore("J1", 2));
    }

    private static void Sweep(string method, Backend backend, int first, int count, bool flowsFreely = false)
    {
        foreach (var (seed, shop, optimum) in Drawn(first, count, mostJobs: 4, flowsFreely))
        {
            foreach (var isWarm in new[] { true, false })
            {
                var result = FlowShop.Solve(
                    shop,
                    new()
                    {
                        Method = method,
                        Backend = backend,
                        WarmStart = isWarm,
                        Threads = 1,
                    }
                );
                AssertSettles(optimum, result, $"seed {seed}, warm {isWarm}");
                Assert.True(optimum is null || result.ProvedBy == method, $"seed {seed}, warm {isWarm}");
            }
        }
    }

    // The releases are taken from the shop and given back as constraints, which make jobs wait among all its features.
    private static void SweepReleases(string method, Backend backend, int first, int count)
    {
        foreach (
            var (seed, shop, optimum) in Drawn(first, count, mostJobs: 4)
                .Where(drawn => drawn.Shop.Infeasibility is null)
        )
        {
            var bare = new FlowShopInstance(
                [.. shop.Jobs.Select(job => job with { Release = 0 })],
                shop.Machines,
                shop.Objective
            );
            var options = new SolveOptions { WarmStart = seed % 2 == 0, Threads = 1 };
            var firstMachines = shop.Jobs.Zip(shop.Shop.First, (job, index) => (job, index + 1));
            SolveResult result;
            if (method == "interval-cp")
            {
                var model = ShopIntervalModel.Build(bare);
                if (shop.Jobs.Any(job => job.Release % model.TimeStep != 0))
                {
                    continue;
                }

                foreach (var (job, machine) in firstMachines)
                {
                    model.Model.Add(model.StartOf(job.Id, machine) >= (long)(job.Release / model.TimeStep));
                }

                result = FlowShop.SolveIntervalModel(model, options);
            }
            else if (shop.Shop.Uses(FeatureSets.Line))
            {
                using var model = MipModel.Strong(bare, backend);
                foreach (var (job, machine) in firstMachines)
                {
                    model.Add(model.StartOf(job.Id, machine) >= (double)job.Release);
                }

                result = FlowShop.SolveModel(model, options);
            }
            else
            {
                using var model = MipModel.Strong(bare, backend);
                for (var k = 1; k <= shop.JobCount; k++)
                {
                    var earliest = shop.Jobs.Select(
                        (job, j) =>
                            (double)
                                shop.Scale.ToTime(
                                    shop.Shop.Machines[0].Finish(shop.Shop.Release[j], shop.Shop.Machines[0].P[j])
                                ) * model.IsAt(job.Id, k)
                    );
                    model.Add(model.EndAt(k, 1) >= Expressions.Sum(earliest));
                }

                result = FlowShop.SolveModel(model, options);
            }

            Assert.True(
                result.Status == (optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal),
                $"seed {seed}: {result.Status} {string.Join(' ', result.Notes)}"
            );
            Assert.True(
                optimum is null || shop.Check(result.Schedule).Objective == optimum,
                $"seed {seed}: {result.Objective} for {optimum}"
            );
        }
    }
}
