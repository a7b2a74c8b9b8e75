using FlowShopMip.Problems;
using static FlowShopMip.Models.ShopRows;

namespace FlowShopMip.Models;

/// <summary>
/// Longest waits, and the starts that they and the buffers speak of. A least wait is part of the job order's row.
/// </summary>
internal static class WaitRows
{
    /// <summary>
    /// Whether downtime can split a machine's operations, and some row needs to know when they start or to keep them
    /// whole. Then s[i,k] is a variable.
    /// </summary>
    public static bool NeedStarts(Shop shop, int i) =>
        shop.Machines[i].Calendar is { Resumes: true }
        && Enumerable
            .Range(0, shop.JobCount)
            .Any(j =>
                shop.Machines[i].MaxWait[j] < Calendar.Never
                || Array.Exists(
                    shop.Machines,
                    it => it.Next[j] == i && (it.MaxWait[j] < Calendar.Never || it.Buffer != Station.Unlimited)
                )
            );

    /// <summary>A job without a longest wait must have some time in its place.</summary>
    public static bool NeedHorizon(Shop shop) =>
        Array.Exists(shop.Machines, it => it.MaxWait.Min() < Calendar.Never && it.MaxWait.Max() == Calendar.Never);

    public static void Add(ShopRows rows, int i)
    {
        var station = rows.Shop.Machines[i];
        var targets = station.Next.Where((_, j) => station.MaxWait[j] < Calendar.Never).Distinct().Order().ToArray();
        var hasStarts = NeedStarts(rows.Shop, i);
        for (var k = 0; k < rows.JobCount; k++)
        {
            if (hasStarts)
            {
                AddSpan(rows, i, k);
            }

            foreach (var next in targets)
            {
                AddLongestWait(rows, i, next, k);
            }
        }
    }

    /// <summary>s[i,k] + p[i,k] ≤ c[i,k] ≤ s[i,k] + p[i,k] + all the downtime, or none for a job that runs whole</summary>
    private static void AddSpan(ShopRows rows, int i, int k)
    {
        var station = rows.Shop.Machines[i];
        var downtime = rows.Horizon - station.Calendar!.OpenBefore(rows.Horizon);
        var interrupted = rows.C[i][k] - rows.Start(i, k) - rows.P(i, k);
        rows.Add($"span_{Name(i, k)}", interrupted >= 0);
        rows.Program.WithinHorizon(() =>
            rows.Add($"unsplit_{Name(i, k)}", interrupted <= rows.At(k, j => station.MaySplit(j) ? downtime : 0))
        );
    }

    /// <summary>s[h,k] ≤ c[i,k] + Σj maxWait[i,j] x[j,k], if the job has one and goes on to machine h</summary>
    private static void AddLongestWait(ShopRows rows, int i, int h, int k)
    {
        var station = rows.Shop.Machines[i];
        bool IsLimited(int j) => station.Next[j] == h && station.MaxWait[j] < Calendar.Never;

        // A wait as long as the horizon binds nothing there, and must not inflate the coefficients.
        if (Enumerable.Range(0, rows.JobCount).Any(j => IsLimited(j) && station.MaxWait[j] > rows.Horizon))
        {
            rows.Program.WithinHorizon(AddRow);
        }
        else
        {
            AddRow();
        }

        void AddRow() =>
            rows.AddFor(
                $"max_wait_m{i + 1}_{Name(h, k)}",
                rows.C[i][k]
                    + rows.At(k, j => IsLimited(j) ? Math.Min(station.MaxWait[j], rows.Horizon) : 0)
                    - rows.Start(h, k),
                k,
                IsLimited
            );
    }
}
