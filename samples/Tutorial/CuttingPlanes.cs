using FlowShopMip.Models;
using FlowShopMip.Problems;
using FlowShopMip.Solvers;
using Google.OrTools.LinearSolver;

namespace FlowShopMip.Tutorial;

internal static class CuttingPlanes
{
    public static void Run()
    {
        var shop = Shops.Cells;

        using var model = MipModel.Paper(shop);
        var lp = FlowShop.SolveRelaxation(model);
        Console.WriteLine($"LP bound {lp.Value:F1}");
        while (ViolatedCut(lp) is { } cut)
        {
            model.Add(cut, "two_machines");
            lp = FlowShop.SolveRelaxation(model);
        }

        Console.WriteLine($"With cuts {lp.Value:F1}; optimum {FlowShop.SolveModel(model).Objective}");

        LinearConstraint? ViolatedCut(Relaxation lp)
        {
            var (load, sum, squares) = (new LinearExpr(), 0.0, 0.0);
            foreach (var job in shop.Jobs.OrderBy(job => lp.ValueOf(model.EndOf(job.Id)) - (Length(job) / 2)))
            {
                load += Length(job) * model.EndOf(job.Id);
                sum += Length(job);
                squares += Length(job) * Length(job);
                if ((sum * sum / 4) + (squares / 2) is var least && lp.ValueOf(load) < least - 1e-3)
                {
                    return load >= least;
                }
            }

            return null;
        }
    }

    private static double Length(VersatileJob job) =>
        (double)(new[] { job.Op1M1, job.Op1M2 }.Min() + new[] { job.Op2M1, job.Op2M2 }.Min())!;
}
