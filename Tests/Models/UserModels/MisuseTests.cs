using FlowShopMip.Models;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Tests.WaitingTests;

namespace FlowShopMip.Tests;

/// <summary>What would end the process, or change the question in silence, if it reached OR-Tools.</summary>
public class MisuseTests : InScratchFolder
{
    public static TheoryData<Backend> Backends => [.. Enum.GetValues<Backend>()];

    [Theory]
    [MemberData(nameof(Backends))]
    public void NamesMayRepeat(Backend backend)
    {
        using var model = MipModel.Paper(Three, backend);
        foreach (var name in new[] { "y", "y", "x_j1_k1", "dummy", "v0", "" })
        {
            var variable = model.Solver.MakeIntVar(0, 30, name);
            model.Solver.MakeConstraint(20, 30, "row").SetCoefficient(variable, 1);
            model.Add(model.EndAt(3, 2) >= variable);
        }

        AssertOptimal(20, model);
    }

    [Theory]
    [MemberData(nameof(Backends))]
    public void AModelCanBeSolvedAgainAndAgain(Backend backend)
    {
        using var model = MipModel.Strong(Three, backend);
        model.Solver.SetHint(new([model.Solver.Variable(0)]), [1]);
        AssertOptimal(18, model);
        AssertOptimal(18, model, isWarm: false);
        model.Add(model.IsAt("J2", 1) == 1);
        Parallel.For(0, 2, turn => AssertOptimal(22, model, isWarm: turn == 0));
    }

    [Theory]
    [InlineData("model.lp", "Maximize\n objective: + 1 c2_k1 + 7 constant")]
    [InlineData("model.mps", "the opposite of the one to maximise")]
    public void AChangedObjectiveIsExportedAsItIs(string name, string text)
    {
        using var model = MipModel.Paper(Three);
        model.Solver.Maximize(model.EndAt(1, 2) + 7);
        model.Export(PathOf(name));
        Assert.Contains(text, File.ReadAllText(PathOf(name)));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(9)]
    public void AnotherModelsVariableIsRefused(int jobs)
    {
        using MipModel model = MipModel.Paper(Three),
            other = MipModel.Paper(Generated("job-count-maintenance", jobs, 0));
        var stranger = other.EndAt(2, 2);
        Assert.Throws<ArgumentException>(() => model.Add(stranger >= 30));
        AssertOptimal(18, model);

        model.Solver.Add(stranger >= 30);
        AssertRefused(() => FlowShop.SolveModel(model), "another model");
        AssertRefused(() => model.Export(PathOf("model.lp")), "another model");
        Assert.False(File.Exists(PathOf("model.lp")));
    }

    [Fact]
    public void AVariableOfADisposedModelIsRefused()
    {
        LinearExpr stranger;
        using (var other = MipModel.Paper(Three))
        {
            stranger = other.EndAt(2, 2);
        }

        using var model = MipModel.Paper(Three);
        Assert.Throws<ArgumentException>(() => model.Add(stranger >= 30));
    }

    [Fact]
    public void AFreedModelThrows()
    {
        foreach (
            var free in new Action<MipModel>[]
            {
                it => it.Dispose(),
                it => it.Solver.Dispose(),
                it => it.Solver.Clear(),
            }
        )
        {
            using var model = MipModel.Paper(Three);
            var row = model.EndAt(1, 1) >= 2;
            free(model);
            Assert.Throws<ObjectDisposedException>(() => model.Export(PathOf("model.lp")));
            Assert.Throws<ObjectDisposedException>(() => model.Add(row));
            Assert.Throws<ObjectDisposedException>(() => model.IsAt("J1", 1));
            Assert.Throws<ObjectDisposedException>(() => model.Solver);
            Assert.Throws<ObjectDisposedException>(() => FlowShop.SolveModel(model));
        }
    }

    [Fact]
    public void WhatIsNotALinearConstraintIsRefused()
    {
        using var model = MipModel.Paper(Three);
        var pair = model.Solver.MakeBoolVarArray(2);
        Assert.Throws<ArgumentException>(() => model.Add(pair[0] != pair[1]));
        Assert.Throws<ArgumentException>(() => model.Add(pair[0] + double.NaN >= 1));
        Assert.Throws<ArgumentException>(() => model.Add(double.PositiveInfinity * pair[0] >= 1));
        Assert.Throws<ArgumentNullException>(() => model.Add(null));
        Assert.Throws<ArgumentOutOfRangeException>(() => MipModel.Paper(Three, (Backend)9));
        AssertOptimal(18, model);
        model.Solver.Add(double.NaN * pair[0] >= 1);
        AssertRefused(() => FlowShop.SolveModel(model), "user_16", "NaN");
    }

    [Fact]
    public void ASumBuiltInALongLoopDoesNotOverflowTheStack()
    {
        using var model = MipModel.Paper(Three);
        var (sum, end) = (new LinearExpr(), model.EndAt(3, 2));
        for (var term = 0; term < 1_000_000; term++)
        {
            sum += end;
        }

        model.Add(sum >= 21_000_000);
        AssertOptimal(21, model);
    }

    [Fact]
    public void TwoWrappersOfOneVariableAddUp()
    {
        using var model = MipModel.Paper(Three);
        model.Add(model.EndAt(3, 2) + model.Solver.LookupVariableOrNull("c2_k3") >= 42);
        AssertOptimal(21, model);
    }

    [Theory]
    [MemberData(nameof(Backends))]
    public void AnEmptyDomainOrRowIsInfeasible(Backend backend)
    {
        Action<MipModel>[] changes =
        [
            model => model.Solver.MakeNumVar(2, 1, "crossed"),
            model => model.Solver.MakeIntVar(0.2, 0.8, "between"),
            model => model.Add(new LinearExpr() >= 1),
            model => model.Add(1e-12 * model.EndAt(3, 2) <= 17e-12),
        ];
        foreach (var change in changes)
        {
            using var model = MipModel.Paper(Three, backend);
            change(model);
            Assert.Equal(SolveStatus.Infeasible, FlowShop.SolveModel(model).Status);
        }
    }
}
