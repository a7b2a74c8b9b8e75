using FlowShopMip.Heuristics;
using FlowShopMip.Problems;
using FlowShopMip.Solvers;

namespace FlowShopMip.Tutorial;

internal static class OwnHeuristic
{
    public static void Run()
    {
        var shop = Shops.Orders;

        var slack = Heuristic.FromOrder<FlowShopInstance>(
            "least-slack",
            it => it.Jobs.OrderBy(job => job.Due - job.P.Sum()).Select(job => job.Id)
        );
        var comparison = FlowShop.Compare(shop, ["least-slack", "neh", "auto"], new() { Heuristics = [slack] });
        foreach (var result in comparison.Results)
        {
            Console.WriteLine($"{result.Method}: {result.Objective}, against {comparison.Reference}");
        }
    }
}
