using FlowShopMip.Models;

namespace FlowShopMip.Tests;

/// <summary>Rows and objectives for which later is better, so that no time may be overstated.</summary>
public class RewardedWaitingTests
{
    public static IEnumerable<object[]> Models =>
        [
            .. from problem in Catalog.All.Select(catalog => catalog.Label)
            from backend in new[] { Backend.Scip, Backend.Cbc, Backend.Highs, Backend.CpSat }
            where problem != ProblemNames.DeterioratingJobs || backend is Backend.Scip or Backend.Cbc
            select new object[] { problem, backend },
        ];

    public static TheoryData<Objective> Objectives => [.. Enum.GetValues<Objective>()];

    private static FlowShopInstance Plain => new(Shops.Jobs("3,4 5,2 1,6"));

    [Theory]
    [MemberData(nameof(Models))]
    public void TheLatestEndIsTheDeadline(string problem, Backend backend)
    {
        var instance = Generated(problem, 3, 0, ("max-time", 9), ("min-time", 4));
        using var model = MipModel.Strong(instance, backend);
        model.Add(model.Makespan <= 400);
        model.Maximize(model.EndOf("J2"));
        model.ThenMinimize(model.StartOf("J1", 1));
        var result = FlowShop.SolveModel(model);
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(400, result.Objective.Value.ToDouble(), 1e-6);
        Assert.Equal(400, new Timed(instance, result.Schedule, null).End("J2").ToDouble(), 1e-6);
        Assert.Equal(instance.Check(result.Schedule).Objective.Value.ToDouble(), model.ValueOf(model.Cost), 1e-6);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void AFloorUnderTheCostIsMetByTheScheduleItself(string problem, Backend backend)
    {
        var instance = Generated(problem, 3, 1, ("max-time", 9), ("min-time", 4));
        using var model = MipModel.Strong(instance, backend);
        model.Add(model.Cost >= 150);
        var result = FlowShop.SolveModel(model);
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(150, result.Objective.Value.ToDouble(), 1e-4);
    }

    [Theory]
    [MemberData(nameof(Objectives))]
    public void TheWorstCostIsThatOfARealSchedule(Objective objective)
    {
        ShopJob[] jobs =
        [
            new("a", [2]) { Due = 5, Weight = 2 },
            new("b", [3]) { Due = 19, Weight = 3 },
            new("c", [1]) { Due = 30 },
        ];
        using var model = MipModel.Strong(new FlowShopInstance(jobs, null, objective));
        model.Add(model.Makespan <= 20);
        model.Maximize(model.Cost);
        double[] worst = [20, 109.0 / 3, 30, 109, 5, 15];
        var result = FlowShop.SolveModel(model);
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(worst[(int)objective], result.Objective.Value.ToDouble(), 1e-6);
        Assert.Equal(worst[(int)objective], model.Instance.Check(result.Schedule).Objective.Value.ToDouble(), 1e-6);
    }

    [Fact]
    public void AJobCanBeHeldFarPastTheHorizon()
    {
        using var model = MipModel.Strong(Plain);
        model.Add(model.StartOf("J1", 1) >= 5000);
        model.Add(model.EndOf("J2") <= 7);
        var result = FlowShop.SolveModel(model);
        Assert.Equal((SolveStatus.Optimal, 5007m), (result.Status, result.Objective.Value.ToDecimal()));
        Assert.Empty(result.Notes);
    }

    [Fact]
    public void EarlinessIsWeighedWithTheUsersOwnVariables()
    {
        using var model = MipModel.Strong(Plain);
        var misses = model.Solver.MakeNumVarArray(3, 0, double.PositiveInfinity, "miss");
        foreach (var (id, miss) in Plain.JobIds.Zip(misses))
        {
            model.Add(miss >= 900 - model.EndOf(id));
            model.Add(miss >= model.EndOf(id) - 900);
        }

        // The longest job on machine 2 goes first, and the middle one ends on time.
        model.Minimize(Expressions.Sum(misses));
        Assert.Equal(6m, FlowShop.SolveModel(model).Objective);
        Assert.Equal(6, misses.Sum(miss => model.ValueOf(miss)));
    }

    [Fact]
    public void TardinessCanBeFixedAndLatenessForced()
    {
        using var model = MipModel.Paper(Flexible("3,4,50 5,2,60", limit: 20, stop: 1));
        model.Add(model.TardinessOf("J1") == 7);
        model.Add(model.IsLate("J2") == 1);
        Assert.Equal(8m, FlowShop.SolveModel(model).Objective);
        Assert.Equal((57, 61), (model.ValueOf(model.EndOf("J1")), model.ValueOf(model.EndOf("J2"))));
    }

    [Fact]
    public void AnInterruptedOperationStartsWhenItsWorkDoes()
    {
        using var model = MipModel.Strong(new FlowShopInstance(Shops.Jobs("4"), [new() { Downtime = [new(5, 9)] }]));
        model.Add(model.EndOf("J1") <= 12);
        model.Maximize(model.StartOf("J1", 1));
        Assert.Equal(4m, FlowShop.SolveModel(model).Objective);
    }

    [Fact]
    public void AnObjectiveWithoutALimitIsNeverOptimal()
    {
        using var model = MipModel.Strong(Plain);
        model.Maximize(model.EndOf("J1"));
        AssertRefused(() => FlowShop.SolveModel(model), "no limit");
        Assert.Equal(
            (RelaxationStatus.Unbounded, double.PositiveInfinity),
            (FlowShop.SolveRelaxation(model).Status, FlowShop.SolveRelaxation(model).Value)
        );

        model.Add(model.EndOf("J2") <= 10);
        var intervals = ShopIntervalModel.Build(Plain);
        intervals.Maximize(intervals.EndOf("J1"));
        foreach (var result in new[] { FlowShop.SolveModel(model), FlowShop.SolveIntervalModel(intervals) })
        {
            Assert.Equal((SolveStatus.Feasible, null), (result.Status, result.Bound));
            Assert.Contains(result.Notes, note => note.Contains("nothing is proved", StringComparison.Ordinal));
        }
    }
}
