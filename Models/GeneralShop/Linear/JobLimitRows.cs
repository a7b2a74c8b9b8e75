using FlowShopMip.Problems;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>The jobs' finishBy and after. A release is a row of the machine order.</summary>
internal static class JobLimitRows
{
    /// <summary>The rows for each position, counted by their many terms.</summary>
    public static double Size(Shop shop) =>
        shop.Precedence.Predecessors.Sum(earlier => earlier.Length * (1 + (shop.JobCount / 10.0)));

    /// <summary>A job without a finishBy must have some time in its place.</summary>
    public static bool NeedHorizon(Shop shop) => shop.HasDeadlines;

    public static void Add(ShopRows rows)
    {
        for (var k = 0; k < rows.JobCount; k++)
        {
            rows.Program.WithinHorizon(() => AddFinishBy(rows, k));
            AddAfter(rows, k);
        }
    }

    /// <summary>c[m,k] ≤ Σj min(finishBy[j], H) x[j,k]</summary>
    private static void AddFinishBy(ShopRows rows, int k)
    {
        if (rows.Shop.HasDeadlines)
        {
            rows.Add(
                $"finish_by_k{k + 1}",
                rows.Through[^1][k] <= rows.At(k, j => Math.Clamp(rows.Shop.FinishBy[j], -1, rows.Horizon))
            );
        }
    }

    /// <summary>Σl≤k x[j,l] ≤ Σl&lt;k x[a,l] for each job a that j must follow</summary>
    private static void AddAfter(ShopRows rows, int k)
    {
        foreach (var (j, earlier) in rows.Shop.Precedence.Predecessors.Index())
        {
            foreach (var a in earlier)
            {
                rows.Add(
                    $"j{j + 1}_after_j{a + 1}_k{k + 1}",
                    Sum(k + 1, l => rows.X[j, l]) <= Sum(k, l => rows.X[a, l])
                );
            }
        }
    }
}
