using FlowShopMip.Models;

namespace FlowShopMip.Tests;

/// <summary>Each way of tightening a model must keep an optimum, also beside a start that is far from one.</summary>
public class TighteningTests
{
    [Theory]
    [InlineData("flexible-maintenance")]
    [InlineData("flow-shop")]
    public void NarrowedWindowsKeepTheOptimumAndTheStart(string problem)
    {
        var narrowed = 0;
        foreach (var (seed, instance, _) in Awkward(problem, problem == "flow-shop" ? 150 : 40, mostJobs: 5))
        {
            var run = new SolveRun(instance, new(), new(instance));
            run.Offer(run.Catalog.QuickPlans(instance).Last());
            using var model = Formulations.Strong(instance, Mip.Settings(run, Backend.Scip));
            if (model.Program.Windows is not [var first, ..] || run.Standing.Plan is not { } start)
            {
                continue;
            }

            var latest = first.Variable.Ub();
            WindowNarrowing.Apply(model.Program, run);
            narrowed += first.Variable.Ub() < latest ? 1 : 0;
            var values = model.Encode(start);
            Assert.All(
                model.Program.Windows.Select(window => window.Variable),
                it => Assert.InRange(values[it], it.Lb(), it.Ub())
            );
            Assert.True(
                Math.Abs(Enumeration.Optimum(instance).Value - Mip.SolveWithRetry(model.Program, run).Bound.Value)
                    < 0.1,
                $"seed {seed}"
            );
        }

        Assert.InRange(narrowed, 5, 150);
    }

    [Fact]
    public void NoJobLeavesAMachineBeforeItsEarliestEnd()
    {
        var random = new SeededRandom(1);
        foreach (var (seed, instance, _) in Shops.Drawn(0, 300))
        {
            var shop = instance.Shop;
            var earliest = new EarliestEnds(shop, shop.Horizon);
            var order = JobOrders.Identity(shop.JobCount);
            for (var round = 0; round < 20; round++)
            {
                random.Shuffle(order.AsSpan());
                foreach (var (i, ends) in new ShopTiming(shop, order).End.Index())
                {
                    var visits = order.Index().Where(it => shop.Machines[i].Visits[it.Item]);
                    Assert.True(visits.All(it => earliest.Of(it.Item, i, it.Index) <= ends[it.Index]), $"seed {seed}");
                }
            }
        }
    }

    [Fact]
    public void SortedTwinsKeepTheirPlacesAndThePlansTail() =>
        Assert.Equal(
            [1, 0, 2, 3, 4, 9],
            new Twins(5, job => job == 3 ? null : [job == 1 ? 7 : 5]).Sorted([1, 4, 0, 3, 2, 9])
        );

    [Theory]
    [InlineData("strong-mip")]
    [InlineData("interval-cp")]
    public void EqualJobsInAnyOrderAreAStart(string method)
    {
        foreach (var (seed, drawn, _) in Shops.Drawn(0, 25, mostJobs: 2))
        {
            ShopJob[] jobs =
            [
                .. drawn.Jobs,
                .. drawn.Jobs.Select(job => job with { Id = job.Id + "'", Family = job.FamilyOrId }),
            ];
            AssertSolvedFromTheReverse(new FlowShopInstance(jobs, drawn.Machines, drawn.Objective), method, seed);
        }
    }

    [Fact]
    public void EqualJobsInAnyOrderAreAStartInThePapersProblems()
    {
        AssertSolvedFromTheReverse(Flexible("4,2,5 3,6,9 4,2,5 3,6,9 4,2,5", 8, 3), "strong-mip", 0);
        AssertSolvedFromTheReverse(Deteriorating("4,2,0.5 3,6,0.1 4,2,0.5 3,6,0.1 1,1,0.9"), "strong-mip", 1);
    }

    [Fact]
    public void TheCompletionOrderIsHintedWhole()
    {
        var equal = Versatile("3,5,4,2 1,1,6,7 3,5,4,2 3,5,4,2", Problems.Objective.MeanFlowTime);
        foreach (
            var instance in Awkward("versatile-machines, mean flow time", 30).Select(it => it.Instance).Append(equal)
        )
        {
            var quick = Catalog.For(instance).QuickPlans(instance).First();
            var plan = instance != equal ? quick : [.. quick.Reverse()];
            var cost = instance.Evaluate(plan).Value;
            var model = IntervalFormulation.Of(instance, new(ModelUse.Solve, Backend.CpSat) { KnownCost = cost });
            Assert.Equal(model.Model.Model.Variables.Count, model.Encode(plan).Count);
            IntervalCp.Hint(model.Model, model.Encode(plan));
            var solution = IntervalCp.Any(
                model.Model,
                new() { ["fix_variables_to_their_hinted_value"] = "true" },
                new(instance, new() { Threads = 1 }, new(instance))
            );
            Assert.Equal(cost, IntervalGoal.Of(model.Model).ValueAt(index => solution[index]));
        }
    }

    [Theory]
    [InlineData("versatile-machines, mean flow time", 6, "interval-cp")]
    [InlineData("deteriorating-jobs", 9, "strong-mip")]
    [InlineData("flexible-maintenance", 15, "strong-mip")]
    public void TwoThreadsAgreeWithTheSearchPastEnumeration(string problem, int jobs, string method)
    {
        var instance = Generated(problem, jobs, 0);
        var optimum = Solve(instance, "search").Objective.Value;
        AssertProves(
            optimum,
            instance,
            new()
            {
                Method = method,
                Threads = 2,
                WarmStart = false,
            }
        );
    }

    private static void AssertSolvedFromTheReverse(SequencedInstance instance, string method, int seed)
    {
        int[] reverse = [.. JobOrders.Identity(instance.JobCount).Reverse()];
        var start = instance.Evaluate(reverse) == Cost.Invalid ? null : instance.Timeline(reverse);
        var result = FlowShop.Solve(
            instance,
            new()
            {
                Method = method,
                Start = start,
                WarmStart = false,
                Threads = 1,
            }
        );
        var optimum = Enumeration.Optimum(instance);
        Assert.True(
            optimum == Cost.Invalid
                ? result.Status == SolveStatus.Infeasible
                : result.Status == SolveStatus.Optimal
                    && !Agreement.Exceeds(result.Objective.Value, instance.ObjectiveOf(optimum)),
            $"seed {seed}"
        );
    }
}
