using FlowShopMip.Models;

namespace FlowShopMip.Tests;

/// <summary>Constraints that make jobs wait, or that strain a backend's arithmetic.</summary>
public class WaitingTests
{
    public static IEnumerable<object[]> Setups =>
        Enum.GetValues<Backend>().SelectMany(backend => new object[][] { [backend, true], [backend, false] });

    /// <summary>Its optimum is 18.</summary>
    internal static JobCountMaintenanceInstance Three => JobCount("1,9 6,5 9,2");

    [Theory]
    [MemberData(nameof(Setups))]
    public void Machine1WaitsForARelease(Backend backend, bool isWarm)
    {
        using var model = MipModel.Paper(Three, backend, extraTime: 10);
        for (var position = 1; position <= 3; position++)
        {
            model.Add(model.EndAt(position, 1) >= 2 * model.IsAt("J1", position));
        }

        AssertOptimal(19, model, isWarm);
    }

    [Theory]
    [MemberData(nameof(Setups))]
    public void AGapMayPassTheHorizon(Backend backend, bool isWarm)
    {
        using var model = MipModel.Strong(Flexible("5,5,1000 5,5,15 5,5,1000", 100, 0), backend);
        for (var position = 1; position < 3; position++)
        {
            model.Add(model.EndAt(position + 1, 1) - 5 >= model.EndAt(position, 1) + (30 * model.IsAt("J2", position)));
        }

        var result = AssertOptimal(0, model, isWarm);
        Assert.Empty(result.Notes);
        Assert.Equal(50m, result.Schedule.Entries.Max(entry => entry.End));
    }

    [Theory]
    [MemberData(nameof(Setups))]
    public void ADistantDueDateIsNotMovedBack(Backend backend, bool isWarm)
    {
        using var model = MipModel.Paper(Flexible("5,5,1000000000 5,5,10", 100, 0), backend);
        model.Add(model.EndAt(2, 2) >= 500);
        AssertOptimal(0, model, isWarm);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void CpSatTakesAVariableWithoutAnUpperBound(bool isInteger)
    {
        using var model = MipModel.Paper(Three, Backend.CpSat);
        var end = model.Solver.MakeVar(0, double.PositiveInfinity, isInteger, "end");
        model.Add(end >= model.EndAt(3, 2) + 0.5);
        Assert.Equal("cp-sat", AssertOptimal(18, model, isWarm: false).Backend);
    }

    [Theory]
    [MemberData(nameof(Setups))]
    public void ContinuousVariablesAreNotPutOnAGrid(Backend backend, bool isWarm)
    {
        using var model = MipModel.Paper(Three, backend);
        var parts = model.Solver.MakeNumVarArray(2, 0, 100);
        model.Add(parts[0] + parts[1] == model.EndAt(1, 1));
        model.Add(parts[0] == 2 * parts[1]);
        var result = AssertOptimal(18, model, isWarm);
        Assert.Equal(
            backend is Backend.CpSat or Backend.Cbc,
            result.Notes.Any(note => note.Contains("so scip solved it"))
        );
    }

    [Theory]
    [MemberData(nameof(Setups))]
    public void ABigMIsCutDownToSize(Backend backend, bool isWarm)
    {
        foreach (var bigM in new[] { 1e6, 1e7, 1e8 })
        {
            using var model = MipModel.Paper(Three, backend);
            var isLate = model.Solver.MakeBoolVar("late");
            model.Add(model.EndAt(3, 2) <= 17 + (bigM * isLate));
            model.Add(model.EndAt(3, 2) >= 25 - (bigM * (1 - isLate)));
            AssertOptimal(25, model, isWarm);
        }
    }

    [Fact]
    public void ABigMThatCannotBeCutDownIsRefused()
    {
        using var model = MipModel.Paper(Three);
        var (isLate, free) = (model.Solver.MakeBoolVar("late"), model.Solver.MakeNumVar(-1e30, 1e30, "free"));
        model.Add(model.EndAt(3, 2) + free <= 1e8 * isLate);
        AssertRefused(() => FlowShop.SolveModel(model), "Row user_16", "scale of 1e8");
    }

    [Fact]
    public void ABigMAmongGeneralRowsIsCutDownToAHorizonThatGrows()
    {
        using var model = MipModel.Paper(Three);
        var isLate = model.Solver.MakeBoolVar("late");
        model.Add(model.EndAt(3, 2) <= 17 + (1e8 * isLate));
        model.Add(model.EndAt(3, 2) + model.EndAt(2, 2) >= 5000);
        Assert.Empty(AssertOptimal(2501, model).Notes);
    }

    [Theory]
    [MemberData(nameof(Setups))]
    public void AnOptimumBetweenTicksIsGivenToFourPlaces(Backend backend, bool isWarm)
    {
        using var model = MipModel.Paper(Three, backend);
        model.Add(3 * model.EndAt(3, 2) >= 61);
        Assert.Equal(backend.Name(), AssertOptimal(20.3333m, model, isWarm).Backend);
    }

    [Fact]
    public void RoundedTimesDoNotAddUpInATotal()
    {
        using var model = MipModel.Paper(Flexible("1,1,0 1,1,0 1,1,0", 100, 0));
        model.Add(3 * model.EndAt(1, 2) >= 8);
        Assert.Equal(11, FlowShop.SolveModel(model).Bound.Value.ToDouble(), 5e-5);
    }

    [Theory]
    [InlineData(Objective.Makespan, 50, 54)]
    [InlineData(Objective.MeanFlowTime, 50, 29)]
    [InlineData(Objective.MeanFlowTime, 5_000_000, 2_500_004)]
    public void VersatileMachinesWaitPastTheirHorizon(Objective objective, int release, int optimum)
    {
        var instance = Versatile("1,2,3,4 4,3,2,1", objective);
        var intervals = IntervalModel.Build(instance);
        intervals.Model.Add(intervals.StartOf("J1", 1) >= release);
        Shops.AssertSettles((decimal)optimum, FlowShop.SolveIntervalModel(intervals), "intervals");

        using var model = MipModel.Paper(instance);
        model.Add(model.StartOf("J1", 1) >= release);
        Assert.Empty(AssertOptimal(optimum, model).Notes);
    }

    [Fact]
    public void JobsOfLengthZeroKeepTheOrderThatTheUserAskedFor()
    {
        using var model = MipModel.Paper(JobCount("0,0 0,0"));
        model.Add(model.IsAt("J2", 1) == 1);
        model.Add(model.EndAt(1, 1) >= 3);
        Assert.Equal(["J2", "J1"], AssertOptimal(3, model, isWarm: false).Sequence);
    }

    internal static SolveResult AssertOptimal(decimal optimum, MipModel model, bool isWarm = true)
    {
        var result = FlowShop.SolveModel(model, new() { WarmStart = isWarm, Threads = 1 });
        Assert.Equal((SolveStatus.Optimal, optimum, optimum), (result.Status, result.Objective, result.Bound));
        return result;
    }
}
