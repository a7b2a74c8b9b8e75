using FlowShopMip.Models;
using static FlowShopMip.Tests.Shops;

namespace FlowShopMip.Tests;

/// <summary>Skips, waits and buffers in the models. <see cref="ShopModelTests"/> solves such shops among its others.</summary>
public class LineModelTests
{
    private static FlowShopInstance Bakery =>
        new(
            [ShopJob.Visiting("rye", [2, 5, null]), ShopJob.Visiting("bun", [null, 1, 4])],
            [new() { Name = "Mix", MaxWait = 700 }, new() { Name = "Bake", MinWait = 3 }, new() { Name = "Ice" }]
        );

    [Fact]
    public void EveryPlanOfALineIsASolutionAtItsCost() => SweepPlans(0, 200);

    [Fact]
    [Trait("Needs", "Minutes")]
    public void EveryPlanOfThousandsOfLinesIsASolutionAtItsCost() => SweepPlans(200, 4000);

    [Fact]
    public void NoOrderOrChoiceOfStopsEndsAfterTheLatestEnd()
    {
        var tighter = 0;
        foreach (var (seed, instance) in Lines(0, 600, mostJobs: 4))
        {
            var date = seed % 2 * instance.Shop.Machines.Sum(machine => machine.P.Sum());
            var latest = LatestEnds.From(instance.Shop, date);
            tighter += latest < instance.Shop.HorizonFrom(date) ? 1 : 0;

            // Each job is held until that date, or not at all.
            var held = new FlowShopInstance(
                [
                    .. instance.Jobs.Select(
                        (job, j) => job with { Release = Math.Max(job.Release, j % 2 * instance.Scale.ToTime(date)) }
                    ),
                ],
                instance.Machines,
                instance.Objective
            );
            foreach (var plan in Measures.Plans(held).Where(plan => held.Evaluate(plan) != Cost.Invalid))
            {
                var end = held.Scale.ToTime(new ShopTiming(held.Shop, plan).Makespan);
                Assert.True(end <= instance.Scale.ToTime(latest), $"seed {seed}");
            }
        }

        Assert.InRange(tighter, 100, 600);
    }

    [Theory]
    [InlineData("strong-mip")]
    [InlineData("interval-cp")]
    public void JobsLeaveABufferInAnotherOrderThanTheyCame(string method)
    {
        var filled = 0;
        foreach (var seed in Enumerable.Range(0, 4))
        {
            var random = new SeededRandom(seed);
            var jobs = Vectors.Of(
                5,
                j =>
                    ShopJob.Visiting(
                        $"J{j}",
                        j % 2 == 0
                            ? [random.Below(3), 4 + random.Below(9), null]
                            : [random.Below(3), null, random.Below(9)]
                    ) with
                    {
                        Setup = [random.Below(2), 0, 0],
                        MinWait = [j % 2 == 0 ? 10 + random.Below(9) : 2 + random.Below(5), null, null],
                    }
            );
            var shop = new FlowShopInstance(
                jobs,
                [new() { Buffer = 1 + (seed % 2), Downtime = [new(3, 5, 9)] }, new(), new()],
                Objective.TotalFlowTime
            );
            var options = new SolveOptions
            {
                Method = method,
                WarmStart = false,
                Threads = 1,
            };
            var optimum = Enumeration.Optimum(shop);
            AssertSettles(shop.ObjectiveOf(optimum), FlowShop.Solve(shop, options), $"seed {seed}");
            var roomy = new FlowShopInstance(
                jobs,
                [.. shop.Machines.Select(it => it with { Buffer = null })],
                shop.Objective
            );
            filled += Enumeration.Optimum(roomy) < optimum ? 1 : 0;
        }

        Assert.InRange(filled, 1, 4);
    }

    [Fact]
    public void ASkippedMachineHasNoTimesAndAJobEndsWithItsLastOperation()
    {
        using var linear = MipModel.Strong(Bakery);
        var intervals = ShopIntervalModel.Build(Bakery);
        Func<object>[] skipped =
        [
            () => linear.StartOf("rye", 3),
            () => linear.EndOf("rye", 3),
            () => linear.EndAt(1, 3),
            () => intervals.StartOf("rye", 3),
            () => intervals.EndOf("rye", 3),
            () => intervals.StopsBefore("rye", 3),
        ];
        Assert.All(
            skipped,
            ask => Assert.Matches("'rye' skips .*Ice", Assert.Throws<NotSupportedException>(ask).Message)
        );

        AssertSettles(8m, FlowShop.SolveModel(linear), "linear");
        AssertSettles(8m, FlowShop.SolveIntervalModel(intervals), "intervals");
        Assert.Equal((7, 8), (linear.ValueOf(linear.EndOf("rye")), linear.ValueOf(linear.Makespan)));
        Assert.Equal((7, 8), (intervals.ValueOf(intervals.EndOf("rye")), intervals.ValueOf(intervals.Makespan)));
    }

    [Fact]
    public void ARewardedWaitGrowsToTheLongestFarPastTheHorizon()
    {
        using var linear = MipModel.Strong(Bakery);
        var intervals = ShopIntervalModel.Build(Bakery);
        linear.Maximize(linear.StartOf("rye", 2) - linear.EndOf("rye", 1));
        intervals.Maximize(intervals.StartOf("rye", 2) - intervals.EndOf("rye", 1));
        AssertSettles(700m, FlowShop.SolveModel(linear), "linear");
        AssertSettles(700m, FlowShop.SolveIntervalModel(intervals), "intervals");
    }

    private static IEnumerable<(int Seed, FlowShopInstance Shop)> Lines(int first, int count, int mostJobs) =>
        from seed in Enumerable.Range(first, count)
        let shop = (FlowShopInstance)AwkwardInstances.Draw(ProblemNames.FlowShop, null, mostJobs, seed)
        where shop.Shop.Uses(FeatureSets.Line) && shop.Infeasibility is null
        select (seed, shop);

    // No row, cut or horizon may rule out a schedule, however poor, and a start must set every variable.
    private static void SweepPlans(int first, int count)
    {
        foreach (var (seed, shop) in Lines(first, count, mostJobs: 6))
        {
            var (random, order) = (new SeededRandom(seed), JobOrders.Identity(shop.JobCount));
            var turns = shop
                .Shop.MachinesWhere(machine => machine.ChoosesStops)
                .SelectMany(_ => Enumerable.Range(0, shop.JobCount), (i, k) => new Turn(k, i));
            var plans = Vectors.Of(
                4,
                _ =>
                {
                    random.Shuffle(order.AsSpan());
                    return ShopPlan.Of(shop.Shop, order, turns.Where(_ => random.Below(3) == 0));
                }
            );
            foreach (var (index, plan) in plans.Where(plan => shop.Evaluate(plan) != Cost.Invalid).Take(2).Index())
            {
                var cost = shop.Evaluate(plan).Value;
                var settings =
                    index == 0
                        ? new ModelSettings(ModelUse.Solve, Backend.CpSat) { KnownCost = seed % 2 == 0 ? cost : null }
                        : new(ModelUse.Extend, Backend.CpSat);
                using var linear = Formulations.Strong(shop, settings);
                var (matrix, start) = (MatrixReader.Read(linear.Program), linear.Encode(plan));
                double[] values = [.. linear.Program.Variables.Select(variable => start[variable])];
                Assert.True(
                    Completion.Obeys(matrix, values),
                    $"seed {seed}, {Completion.BrokenRow(matrix, values)?.Name}"
                );
                Assert.Equal(cost, linear.Program.CostOf(matrix.ObjectiveAt(values)), 1e-6 * (1 + cost));

                var intervals = new ShopIntervals(shop, settings);
                Assert.Equal(intervals.Model.Model.Variables.Count, intervals.Encode(plan).Count);
                IntervalCp.Hint(intervals.Model, intervals.Encode(plan));
                var solution = IntervalCp.Any(
                    intervals.Model,
                    new() { ["fix_variables_to_their_hinted_value"] = "true" },
                    new(shop, new() { Threads = 1 }, new(shop))
                );
                Assert.True(solution is not null, $"seed {seed}");
                Assert.Equal(
                    shop.ObjectiveOf(shop.Evaluate(plan)),
                    shop.Check(intervals.DecodeTimes(solution)).Objective
                );
            }
        }
    }
}
