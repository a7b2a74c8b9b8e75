using FlowShopMip.Models;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Tests.WaitingTests;

namespace FlowShopMip.Tests;

/// <summary>A status and a bound hold for all schedules, and not only for those within a model's horizon.</summary>
public class HorizonTests
{
    public static IEnumerable<object[]> Setups => WaitingTests.Setups;

    private static FlowShopInstance Loose =>
        new([new("a", [2, 3]) { Due = 5 }, new("b", [2, 3]) { Due = 100 }], [new() { Downtime = [new(6, 7)] }, new()]);

    [Theory]
    [MemberData(nameof(Setups))]
    public void AnEmptyPartDoesNotJumpADowntime(Backend backend, bool isWarm)
    {
        ShopMachine[] machines =
        [
            new() { Downtime = [new(5, 50)] },
            new() { Downtime = [new(8, 19)] },
            new() { Downtime = [new(0, 19)] },
        ];
        using var model = MipModel.Strong(new FlowShopInstance(Shops.Jobs("5,3,2"), machines), backend);
        model.Add(model.StartOf("J1", 2) == model.EndOf("J1", 1));
        model.Add(model.StartOf("J1", 3) == model.EndOf("J1", 2));
        AssertOptimal(55.0001m, model, isWarm);
    }

    [Theory]
    [MemberData(nameof(Setups))]
    public void WorkMayStartLessThanAStepBeforeADowntime(Backend backend, bool isWarm)
    {
        using var model = MipModel.Strong(
            new FlowShopInstance(Shops.Jobs("4"), [new() { Downtime = [new(5, 9)] }]),
            backend
        );
        model.Add(model.StartOf("J1", 1) >= 4.5);
        AssertOptimal(12.5m, model, isWarm);
    }

    [Fact]
    public void AJobMayBeLateByLessThanAStep()
    {
        using var model = MipModel.Strong(new FlowShopInstance([new("a", [4]) { Due = 9 }]));
        model.Add(model.IsLate("a") == 1);
        model.Add(model.EndOf("a") == 9.5);
        AssertOptimal(0.5m, model);
    }

    [Theory]
    [MemberData(nameof(Setups))]
    public void EarlinessPutsAJobOffUntilItIsDue(Backend backend, bool isWarm)
    {
        using var model = WithEarliness(MipModel.Strong(Loose, backend));
        Assert.DoesNotContain(AssertOptimal(0, model, isWarm).Notes, note => note.Contains("extraTime"));
        Assert.Equal(100, model.ValueOf(model.EndOf("b")));
        Assert.InRange(FlowShop.SolveRelaxation(model).Value, -1e-6, 0);
    }

    [Theory]
    [MemberData(nameof(Setups))]
    public void AFarReleaseIsNotInfeasible(Backend backend, bool isWarm)
    {
        using var model = MipModel.Strong(Loose, backend);
        model.Add(model.StartOf("b", 1) >= 1000);
        AssertOptimal(905, model, isWarm);
    }

    [Theory]
    [MemberData(nameof(FormulationTests.Problems), MemberType = typeof(FormulationTests))]
    public void EveryProblemCanHoldAJobFarPastItsHorizon(string problem)
    {
        var instance = Generated(problem, 3, 0, ("max-time", 9), ("min-time", 4));
        using var model = MipModel.Strong(instance);
        model.Add(model.StartOf("J1", 1) >= 3000);
        model.Minimize(model.StartOf("J1", 1));
        AssertOptimal(3000, model);
    }

    [Fact]
    public void ValuesThatAreFirstAskedForAfterwardsFollowTheCalendarPastTheHorizon()
    {
        var shop = new FlowShopInstance(
            [new("a", [4]) { Due = 500 }],
            [new() { Downtime = [new(8, 10, 10)] }],
            Problems.Objective.Makespan
        );
        using var model = MipModel.Strong(shop);
        model.Add(model.EndOf("a") >= 1001.5);
        AssertOptimal(1001.5m, model);
        Assert.Equal((995.5, 501.5), (model.ValueOf(model.StartOf("a", 1)), model.ValueOf(model.TardinessOf("a"))));

        var intervals = ShopIntervalModel.Build(shop);
        intervals.Model.Add(intervals.EndOf("a") >= 1001);
        Assert.Equal(1001m, FlowShop.SolveIntervalModel(intervals).Bound);
        Assert.Equal(
            (995, 501),
            (intervals.ValueOf(intervals.StartOf("a", 1)), intervals.ValueOf(intervals.TardinessOf("a")))
        );
    }

    [Fact]
    public void AJobThatIsDuePastTheHorizonCanStillBeLate()
    {
        var shop = new FlowShopInstance(
            [new("a", [4]) { Due = 200 }],
            [new() { Downtime = [new(8, 10, 10)] }],
            Problems.Objective.LateJobs
        );
        using var model = MipModel.Strong(shop);
        model.Add(model.StartOf("a", 1) >= 300);
        AssertOptimal(1, model);

        var intervals = ShopIntervalModel.Build(shop);
        intervals.Model.Add(intervals.StartOf("a", 1) >= 300);
        Shops.AssertSettles(1m, FlowShop.SolveIntervalModel(intervals), "intervals");
    }

    [Fact]
    public void ABoundThatAUserPutsOnOurVariableIsKept()
    {
        using var model = MipModel.Strong(Loose);
        model.Solver.LookupVariableOrNull("c_m1_k2").SetBounds(500, 600);
        AssertOptimal(403, model);
    }

    [Fact]
    public void RowsThatTellNoHorizonLeaveTheStatusOpenAndTheBoundValid()
    {
        // The times can only meet at 89,999, and no LP knows that.
        using var model = MipModel.Strong(Loose);
        var turns = model.Solver.MakeIntVarArray(2, 1, double.PositiveInfinity);
        model.Add(model.EndOf("b") == 299 * turns[0]);
        model.Add(model.EndOf("b") == 301 * turns[1]);
        model.Minimize(model.PositionOf("b"));
        var result = FlowShop.SolveModel(model);
        Assert.Equal((SolveStatus.Unknown, 1), (result.Status, Math.Round(result.Bound.Value.ToDouble(), 9)));
        Assert.Contains(result.Notes, note => note.Contains("nothing is proved"));

        model.Add(model.Makespan <= 100_000);
        AssertOptimal(1, model);
        Assert.Equal(299 * 301, model.ValueOf(model.EndOf("b")));
    }

    [Fact]
    public void AConstraintThatIsNoRowLeavesTheIntervalModelsStatusOpen()
    {
        var shop = new FlowShopInstance(Shops.Jobs("1"), [new() { Downtime = [new(3, 4, 10)] }]);
        var model = ShopIntervalModel.Build(shop);
        model.Model.AddModuloEquality(
            Google.OrTools.Sat.LinearExpr.Constant(0),
            model.EndOf("J1"),
            Google.OrTools.Sat.LinearExpr.Constant(1_000_000)
        );
        var result = FlowShop.SolveIntervalModel(model);
        Assert.Equal(SolveStatus.Unknown, result.Status);
        Assert.InRange(result.Bound.Value.ToDouble(), 2, 1_000_000);
    }

    [Fact]
    public void AnOperatorWhoIsSharedAndAwayMakesJobsWait()
    {
        var shop = new FlowShopInstance(
            Shops.Jobs("2,2 2,2"),
            [new() { Downtime = [new(9, 10, 10)], Resume = false }, new()],
            Problems.Objective.LateJobs
        );
        var model = ShopIntervalModel.Build(shop);
        var turns = shop.JobIds.Select(id => model.Model.NewFixedSizeIntervalVar(model.StartOf(id, 2), 2, id));
        model.Model.AddNoOverlap([
            .. turns,
            model.Model.NewFixedSizeIntervalVar(Google.OrTools.Sat.LinearExpr.Constant(0), 400, "away"),
        ]);
        model.ThenMinimize(model.Makespan);
        var result = FlowShop.SolveIntervalModel(model);
        Assert.Equal((SolveStatus.Optimal, 404m), (result.Status, result.Objectives[1].Bound));
    }

    [Theory]
    [MemberData(nameof(FormulationTests.Problems), MemberType = typeof(FormulationTests))]
    public void ARowThatIsNotMarkedAsRestingOnTheHorizonIsNoTighterThanAtALaterOne(string problem)
    {
        foreach (
            var (seed, instance, _) in Awkward(
                problem,
                problem is ProblemNames.FlowShop or ProblemNames.HybridFlowShop ? 60 : 6,
                mostJobs: 3
            )
        )
        {
            if (instance is DeterioratingJobsInstance shop && shop.Jobs.Any(job => job.P1 + job.P2 > 100))
            {
                continue;
            }

            using var model = MipModel.Strong(instance);
            model.Maximize(Expressions.Sum(Measures.Of(instance).Select(measure => measure.Linear(model))));
            var near = ModelCopy.Of(model.State);
            using var far = near.Reaching((4 * near.Matrix.Horizon) + 1, default);
            var later = far.Matrix.Rows.ToDictionary(row => row.Name);

            // These cuts cut their earliest ends off at the horizon, which only loosens them.
            foreach (
                var row in near.Matrix.Rows.Where(row =>
                    !row.RestsOnHorizon && !row.Name.StartsWith("earliest_", StringComparison.Ordinal)
                )
            )
            {
                var twin = later[row.Name];
                Assert.True(
                    (row.Lower, row.Upper) == (twin.Lower, twin.Upper)
                        && row.Entries.ToHashSet().SetEquals(twin.Entries),
                    $"seed {seed}, {row.Name}"
                );
            }
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(7)]
    [InlineData(11)]
    public void AFloorUnderTheCostIsNotOvershotByRounding(int weight)
    {
        using var model = MipModel.Strong(
            new FlowShopInstance([new("a", [2]) { Weight = weight }], null, Problems.Objective.TotalFlowTime)
        );
        model.Add(model.Cost >= 100);
        var result = FlowShop.SolveModel(model);
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.InRange(result.Bound.Value.ToDecimal(), 99.9999999m, 100);
    }

    internal static MipModel WithEarliness(MipModel model = null)
    {
        model ??= MipModel.Strong(Loose);
        var early = model.Solver.MakeNumVarArray(2, 0, double.PositiveInfinity, "early");
        model.Add(early[0] >= 5 - model.EndOf("a"));
        model.Add(early[1] >= 100 - model.EndOf("b"));
        model.Minimize(early.Sum() + model.Cost);
        return model;
    }
}
