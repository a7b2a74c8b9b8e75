using FlowShopMip.Models;

namespace FlowShopMip.Tests;

public class UserConstraintTests : InScratchFolder
{
    [Theory]
    [InlineData("job-count-maintenance")]
    [InlineData("fixed-downtime")]
    [InlineData("flexible-maintenance")]
    [InlineData("deteriorating-jobs")]
    public void AConstraintThatBreaksTheWarmStartGivesTheBestOrderThatObeysIt(string problem)
    {
        var backends = CatalogOf(problem).Find("strong-mip", new()).Backends;
        foreach (
            var ((seed, instance, _), backend) in Awkward(problem, 12, mostJobs: 4)
                .SelectMany(drawn => backends.Select(backend => (drawn, backend)))
        )
        {
            var last = FlowShop.Solve(instance).Sequence[^1];
            using var model = MipModel.Strong(instance, backend);
            model.Add(model.IsAt(last, 1) == 1);
            var result = FlowShop.SolveModel(model);
            var best = Enumeration.Permute(
                instance,
                JobOrders.WithFirst(JobOrders.Identity(instance.JobCount), instance.IndexOf(last).Value),
                1
            );
            Assert.True(result.Status == SolveStatus.Optimal, $"seed {seed}");
            Assert.Equal(last, result.Sequence[0]);
            Assert.Equal(instance.ObjectiveOf(best).ToDouble(), result.Objective.Value.ToDouble(), 1e-6);
        }
    }

    [Fact]
    public void AConstraintCanForceWaiting()
    {
        using var model = MipModel.Paper(JobCount("1,2 2,1"), extraTime: 20);
        model.Add(model.EndAt(1, machine: 2) >= 10.5);
        Assert.Equal(11.5m, FlowShop.SolveModel(model).Objective);
    }

    [Fact]
    public void ImpossibleConstraintsAreInfeasible()
    {
        using var model = MipModel.Paper(JobCount("1,2 2,1"));
        model.Add(model.IsAt("J1", 1) + model.IsAt("J2", 1) == 0);
        Assert.Equal(
            (SolveStatus.Infeasible, null),
            (FlowShop.SolveModel(model).Status, FlowShop.SolveModel(model).Schedule)
        );
    }

    [Theory]
    [InlineData(Objective.Makespan)]
    [InlineData(Objective.MeanFlowTime)]
    public void BarringAMachineEqualsAnInstanceWithoutIt(Objective objective)
    {
        var instance = Versatile("1,8,2,4 8,2,5,3 8,2.5,6,10", objective);
        var optimum = Enumerate(
            new VersatileMachinesInstance([instance.Jobs[0] with { Op1M1 = null }, .. instance.Jobs.Skip(1)], objective)
        );
        foreach (var model in new[] { MipModel.Paper(instance), MipModel.Strong(instance) })
        {
            using (model)
            {
                model.Add(model.RunsOn("J1", 1, machine: 1) == 0);
                Assert.Equal(optimum, FlowShop.SolveModel(model).Bound);
            }
        }

        var intervals = IntervalModel.Build(instance);
        intervals.Model.AddBoolOr([intervals.RunsOn("J1", 1, machine: 2)]);
        Assert.Equal(optimum, FlowShop.SolveIntervalModel(intervals).Bound);
    }

    [Theory]
    [InlineData("model.lp")]
    [InlineData("model.mps")]
    public void ExportKeepsEveryDigitAndTheUsersOwnRows(string name)
    {
        using var model = MipModel.Paper(JobCount("1234.5678,2 2,1"));
        model.Add(model.EndAt(1, 1) <= 7654321.125);
        model.Export(PathOf(name));
        Assert.All(
            ["1234.5678", "7654321.125", "x_j1_k2", "job_order_k1"],
            part => Assert.Contains(part, File.ReadAllText(PathOf(name)))
        );
    }
}
