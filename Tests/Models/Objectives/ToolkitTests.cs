using FlowShopMip.Models;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Tests.WaitingTests;

namespace FlowShopMip.Tests;

public class ToolkitTests : InScratchFolder
{
    [Fact]
    public void TinyWeightsStillDecide()
    {
        using var model = MipModel.Paper(Three);
        model.Minimize(1e-9 * model.PositionOf("J2"));
        Assert.Equal("J2", FlowShop.SolveModel(model).Sequence[0]);
        model.Minimize((1e-12 * model.PositionOf("J2")) + model.Cost);
        AssertRefused(() => FlowShop.SolveModel(model), "ill-scaled", "ThenMinimize");
    }

    [Fact]
    public void AnObjectiveSetOnTheSolverCountsToo()
    {
        using var model = MipModel.Paper(Three);
        model.Solver.Maximize(model.PositionOf("J2") - 10);
        Assert.Equal([new(true, -7m, -7m)], FlowShop.SolveModel(model).Objectives);
        model.Minimize(model.Cost);
        Assert.Empty(FlowShop.SolveModel(model).Objectives);

        var intervals = IntervalModel.Build(Versatile("1,2,3,4", Problems.Objective.Makespan));
        intervals.Model.Maximize(5 - intervals.EndOf("J1", 1));
        Assert.Equal(4m, FlowShop.SolveIntervalModel(intervals).Objective);
    }

    [Fact]
    public void ValuesAreOnlyThoseOfTheLastSolve()
    {
        using var model = MipModel.Paper(Three);
        Assert.Throws<InvalidOperationException>(() => model.ValueOf(model.Cost));
        FlowShop.SolveModel(model);
        Assert.Equal(18, model.ValueOf(model.Cost));
        Assert.Throws<InvalidOperationException>(() => model.ValueOf(model.Solver.MakeBoolVar("later")));
        model.Add(model.Cost <= 1);
        FlowShop.SolveModel(model);
        Assert.Throws<InvalidOperationException>(() => model.ValueOf(model.Cost));
        Assert.Equal(double.PositiveInfinity, FlowShop.SolveRelaxation(model).Value);
        Assert.Throws<NotSupportedException>(() => model.TardinessOf("J1"));
    }

    [Theory]
    [InlineData("model.lp")]
    [InlineData("model.mps")]
    public void NamesAreKeptAsFarAsAFormatAllows(string file)
    {
        using var model = Named();
        model.Export(PathOf(file));
        var words = File.ReadAllText(PathOf(file)).Split([' ', '\n', ':']);
        Assert.All(
            ["overtime", "y(a,1)", "_end", "_2_shifts", "c2_k3", "c2_k3_2", "budget", "budget_2", "native"],
            name => Assert.Contains(name, words)
        );
        var lp = FlowShop.SolveRelaxation(model);
        Assert.Equal(1, lp.Duals["budget"], 1e-9);
        Assert.Contains("y[a,1]", lp.ReducedCosts);
    }

    [Fact]
    public void ABoundStaysValidWhateverTheDualsAre()
    {
        using var model = MipModel.Paper(Generated("flexible-maintenance", 6, 0));
        var matrix = model.State.Snapshot();
        var exact = LinearRelaxation.Solve(matrix, new(model.Instance, new(), new(model.Instance))).Solution;
        var random = new SeededRandom(1);
        foreach (var error in new[] { 1e-12, 1e-9, 1e-6, 1e-2 }.SelectMany(size => Enumerable.Repeat(size, 20)))
        {
            var duals = Array.ConvertAll(exact.Duals, dual => dual + (error * random.Between(-9, 9)));
            var bound = new RelaxedSolution(matrix, exact.Values, duals).Bound;
            Assert.InRange(
                bound,
                error < 1e-10 ? exact.Bound - 1e-3 : double.NegativeInfinity,
                matrix.ObjectiveAt(exact.Values)
            );
        }
    }

    [Fact]
    public void AResultWithOwnObjectivesIsStoredWhole()
    {
        using var model = MipModel.Paper(Three);
        model.Maximize(model.PositionOf("J2"));
        model.ThenMinimize(model.Cost);
        var result = FlowShop.SolveModel(model);
        ResultFile.Write(result, PathOf("result.json"));
        var stored = ResultFile.Read(Path.Combine(Root, "Tests/Fixtures/v1-own-objectives/result.json"));
        Assert.Equal(result.Objectives, ResultFile.Read(PathOf("result.json")).Objectives);
        Assert.Equal(result.Objectives, stored.Objectives);
        Assert.All(stored.History, point => Assert.True(point.Maximizes));
        Assert.Contains("Upper bound      3", Text(stored.ToReport(Three).WriteText));
    }

    internal static MipModel Named()
    {
        var model = MipModel.Paper(Three);
        var variables = Array.ConvertAll(
            ["overtime", "y[a,1]", "end", "2 shifts", "c2_k3"],
            name => model.Solver.MakeNumVar(0, 50, name)
        );
        model.Add(model.Cost >= 25, "budget");
        model.Add(new RangeConstraint(variables.Sum(), 1, 9), "budget");
        model.Solver.MakeConstraint(0, 3, "native").SetCoefficient(variables[0], 1);
        return model;
    }
}
