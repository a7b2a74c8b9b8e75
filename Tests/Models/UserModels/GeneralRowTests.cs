using FlowShopMip.Models;
using Google.OrTools.LinearSolver;

namespace FlowShopMip.Tests;

/// <summary>Rows that weigh times against each other have no plain enumeration, so the backends check one another.</summary>
public class GeneralRowTests
{
    private static readonly double[] Weights = [1, 1, 2, 3, 0.5, 7, 0.1];

    // Left to itself, CBC calls 32.5425, 11, 22 and 143 optimal.
    [Theory]
    [InlineData(104, 32.4425)]
    [InlineData(1070, 10.5)]
    [InlineData(1504, 21.2241)]
    [InlineData(3603, 142)]
    public void CbcIsNotLeftToProveAWrongOptimum(int seed, double optimum) =>
        Assert.Equal(optimum, Optimum(seed, Backend.Cbc).Value, 1e-4);

    [Fact]
    [Trait("Needs", "Minutes")]
    public void TheBackendsAgree()
    {
        foreach (var seed in Enumerable.Range(1000, 300))
        {
            var optima = Array.ConvertAll(Enum.GetValues<Backend>(), backend => Optimum(seed, backend) ?? -1);
            Assert.True(optima.Max() - optima.Min() < 2e-4, $"seed {seed}: {string.Join(' ', optima)}");
        }
    }

    private static double? Optimum(int seed, Backend backend)
    {
        var problem = seed % 2 == 0 ? ProblemNames.FlexibleMaintenance : ProblemNames.JobCountMaintenance;
        using var model = MipModel.Strong(AwkwardInstances.Draw(problem, null, 4, seed), backend);
        var span = FlowShop.Solve(model.Instance).Schedule.Entries.Max(entry => entry.End.ToDouble()) + 1;
        var random = new SeededRandom(seed);
        for (var rule = 0; rule <= seed % 3; rule++)
        {
            AddRule(model, random, span);
        }

        var result = FlowShop.SolveModel(model, new() { WarmStart = false, Threads = 1 });
        Assert.True(result.Status is SolveStatus.Optimal or SolveStatus.Infeasible, $"seed {seed}, {backend}");
        return result.Objective?.ToDouble();
    }

    private static void AddRule(MipModel model, SeededRandom random, double span)
    {
        LinearExpr Time() => model.EndAt(1 + random.Below(model.Instance.JobCount), 1 + random.Below(2));
        double Weight() => Weights[random.Below(Weights.Length)];
        double Length() => Math.Round(span * random.NextDouble() * 2, random.Below(3));
        switch (random.Below(7))
        {
            case 0:
                model.Add((Weight() * Time()) + (Weight() * Time()) >= Length());
                break;
            case 1:
                model.Add((Weight() * Time()) - (Weight() * Time()) >= Length() / 4);
                break;
            case 2:
                model.Add((Weight() * Time()) + Time() <= 3 * Length());
                break;
            case 3:
                model.Add(
                    Time() == Math.Ceiling(span / 5) * model.Solver.MakeIntVar(0, double.PositiveInfinity, "beats")
                );
                break;
            case 4:
                var (isLate, time, limit) = (model.Solver.MakeBoolVar("late"), Time(), Length());
                model.Add(time <= limit + (1e7 * isLate));
                model.Add(Weight() * time >= limit + Length() - (1e7 * (1 - isLate)));
                break;
            case 5:
                var lag = model.Solver.MakeNumVar(double.NegativeInfinity, double.PositiveInfinity, "lag");
                model.Add(lag == Time() - Time());
                model.Add(Weight() * lag >= Length() / 3);
                break;
            default:
                model.Add(Weight() * Time() >= Length());
                break;
        }
    }
}
