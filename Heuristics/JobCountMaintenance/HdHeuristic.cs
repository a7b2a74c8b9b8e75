using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// Liao and Tsai's HD: sort by p1 − p2, then move short jobs to the two ends while that does no harm. The jobs between
/// two stops of either machine always stand in Johnson's order.
/// </summary>
internal sealed class HdHeuristic
{
    private const int TiesThatEndAPass = 3;

    private readonly JobCountMaintenanceInstance instance;
    private readonly JobCountShop shop;
    private readonly int[] johnsonRank;
    private int[] order;

    private HdHeuristic(JobCountMaintenanceInstance instance)
    {
        (this.instance, shop) = (instance, instance.Shop);
        johnsonRank = JobOrders.Ranks(JobOrders.Johnson(shop.P1, shop.P2));
        order = SortSegments(JobOrders.Ascending(Vectors.Difference(shop.P1, shop.P2)));
    }

    public static int[] Plan(JobCountMaintenanceInstance instance, CancellationToken stop)
    {
        var (heuristic, shop) = (new HdHeuristic(instance), instance.Shop);
        var early = Array.FindAll(JobOrders.Ascending(shop.P1), job => shop.P1[job] <= shop.P2[job]);
        var late = Array.FindAll(JobOrders.Ascending(shop.P2), job => shop.P2[job] <= shop.P1[job]);
        heuristic.Pass([.. early], candidates: 1, position: 0, step: 1, stop);
        heuristic.Pass([.. late], candidates: 2, position: shop.JobCount - 1, step: -1, stop);
        return heuristic.order;
    }

    private void Pass(List<int> unused, int candidates, int position, int step, CancellationToken stop)
    {
        for (var ties = 0; unused.Count > 0 && !stop.IsCancellationRequested; position += step)
        {
            var moves = unused.Take(candidates).Select(job => Moved(job, position)).ToArray();
            var best = instance.Cheapest(moves);
            var change = instance.Evaluate(best).Ticks - instance.Evaluate(order).Ticks;
            ties = change == 0 ? ties + 1 : 0;
            if (change > 0 || ties == TiesThatEndAPass)
            {
                return;
            }

            order = best;
            unused.RemoveAt(Array.IndexOf(moves, best));
        }
    }

    private int[] Moved(int job, int position)
    {
        int[] moved = [.. order];
        JobOrders.Move(moved, Array.IndexOf(moved, job), position);
        return SortSegments(moved);
    }

    private int[] SortSegments(int[] jobs)
    {
        var ranks = Array.ConvertAll(jobs, job => johnsonRank[job]);
        for (int start = 0, end = 1; end <= jobs.Length; end++)
        {
            if (end == jobs.Length || shop.StopsBefore(end))
            {
                Array.Sort(ranks, jobs, start, end - start);
                start = end;
            }
        }

        return jobs;
    }
}
