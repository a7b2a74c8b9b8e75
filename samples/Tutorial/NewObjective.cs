using FlowShopMip.Models;
using FlowShopMip.Solvers;
using Google.OrTools.LinearSolver;

namespace FlowShopMip.Tutorial;

internal static class NewObjective
{
    public static void Run()
    {
        var shop = Shops.Orders;

        using var model = MipModel.Strong(shop);
        model.Minimize(shop.JobIds.Select(model.IsLate).ToArray().Sum());
        model.ThenMinimize(model.Makespan);
        var result = FlowShop.SolveModel(model);
        Console.WriteLine($"{result.Status}: {result.Objective} late, makespan {result.Objectives[1].Value}");
        Console.WriteLine(
            $"Tardiness {model.ValueOf(model.Cost)}; the gear leaves at {model.ValueOf(model.EndOf("gear"))}"
        );
    }
}
